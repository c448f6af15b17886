package hashbang.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/**
 * Writes one long comment of phrases from licences. They come in random order, so that much of it
 * starts to match a licence and no passage repeats.
 */
public final class Prose {
  private static final String[] PHRASES = {
    "Permission is hereby granted, free of charge,",
    "to any person obtaining a copy of this software",
    "to use, copy, modify, merge, publish, distribute,",
    "subject to the following conditions:",
    "This program is free software;",
    "you can redistribute it and/or modify it",
    "under the terms of the GNU General Public License",
    "either version 3 of the License,",
    "or (at your option) any later version.",
    "Redistribution and use in source and binary forms,",
    "with or without modification, are permitted",
    "must retain the above copyright notice,",
    "Licensed under the Apache License, Version 2.0",
    "for noncommercial purposes only.",
    "THE SOFTWARE IS PROVIDED \"AS IS\",",
    "without even the implied warranty of MERCHANTABILITY."
  };

  private Prose() {}

  /** Takes the file and its size in bytes. */
  public static void main(String[] args) throws IOException {
    Random random = new Random(220);
    try (Writer out = Files.newBufferedWriter(Path.of(args[0]))) {
      for (long left = Long.parseLong(args[1]); left > 0; ) {
        String line = ";; " + phrase(random) + " " + phrase(random) + "\n";
        out.write(line);
        left -= line.length();
      }
    }
  }

  private static String phrase(Random random) {
    return PHRASES[random.nextInt(PHRASES.length)];
  }
}
