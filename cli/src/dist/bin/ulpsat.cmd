@echo off
rem Starts ulpsat. JAVA_HOME chooses the Java, and ULPSAT_JAVA_OPTS adds to lib\jvm.options.
setlocal
set "ULPSAT_JAVA=java"
if defined JAVA_HOME set "ULPSAT_JAVA=%JAVA_HOME%\bin\java"
"%ULPSAT_JAVA%" "@%~dp0..\lib\jvm.options" %ULPSAT_JAVA_OPTS% -jar "%~dp0..\lib\ulpsat.jar" %*
exit /b %ERRORLEVEL%
