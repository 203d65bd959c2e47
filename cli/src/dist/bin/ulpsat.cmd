@echo off
rem Starts ulpsat. JAVA_HOME chooses the Java, and ULPSAT_JAVA_OPTS adds to lib\jvm.options.
setlocal
set "ULPSAT_JAVA=java"
if defined JAVA_HOME set "ULPSAT_JAVA=%JAVA_HOME%\bin\java"
rem Java refuses to start with two collectors, so ours gives way to one that the user names.
set "ULPSAT_COLLECTOR="
set | findstr /r /c:"JAVA.*OPT.*=.*+Use[GPZE][A-Za-z1]*GC" /c:"JAVA.*OPT.*=.*+UseShenandoahGC" >nul && set "ULPSAT_COLLECTOR=-XX:-UseSerialGC"
"%ULPSAT_JAVA%" "@%~dp0..\lib\jvm.options" %ULPSAT_COLLECTOR% "-Dulpsat.lib=%~dp0..\lib" %ULPSAT_JAVA_OPTS% -jar "%~dp0..\lib\ulpsat.jar" %*
exit /b %ERRORLEVEL%
