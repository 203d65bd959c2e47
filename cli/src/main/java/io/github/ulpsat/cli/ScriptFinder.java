package io.github.ulpsat.cli;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;

/** Finds the scripts below a folder. What cannot be entered is listed too, to be reported. */
final class ScriptFinder extends SimpleFileVisitor<Path> {
  private final Set<Path> found = new TreeSet<>();

  static Set<Path> below(Path folder) throws IOException {
    ScriptFinder finder = new ScriptFinder();
    Files.walkFileTree(folder, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, finder);
    return finder.found;
  }

  @Override
  public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".smt2") || name.endsWith(".smt2.gz")) {
      found.add(file);
    }
    return FileVisitResult.CONTINUE;
  }

  @Override
  public FileVisitResult visitFileFailed(Path file, IOException e) {
    if (!(e instanceof FileSystemLoopException)) {
      found.add(file);
    }
    return FileVisitResult.CONTINUE;
  }
}
