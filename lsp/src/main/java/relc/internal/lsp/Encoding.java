package relc.internal.lsp;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The code units in which a client counts along a line. */
enum Encoding {
  UTF_8,
  UTF_16,
  UTF_32;

  static Optional<Encoding> named(String key) {
    return Stream.of(values()).filter(encoding -> encoding.key().equals(key)).findFirst();
  }

  String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  int units(int codePoint) {
    return switch (this) {
      case UTF_8 -> codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
      case UTF_16 -> Character.charCount(codePoint);
      case UTF_32 -> 1;
    };
  }
}
