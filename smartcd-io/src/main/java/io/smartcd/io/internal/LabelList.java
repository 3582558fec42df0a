package io.smartcd.io.internal;

import io.smartcd.api.data.Targets;
import java.io.IOException;

/** Reads a file of one target a line, or a NumPy vector of them. */
public final class LabelList {
  private LabelList() {}

  /** Returns the targets in order. */
  public static Targets read(Source source) {
    if (source.name().endsWith(".npy")) {
      return source.readBytes(
          bytes -> Targets.of(ArrayStream.open(bytes, source.name()).readVector()));
    }
    return source.readText(text -> read(new Tokens(text, source.name())));
  }

  private static Targets read(Tokens tokens) throws IOException {
    LabelColumn labels = new LabelColumn();
    while (tokens.nextLine()) {
      if (tokens.nextToken()) {
        labels.add(tokens, true);
        if (tokens.nextToken()) {
          throw tokens.invalid("expected one label a line, but " + tokens.quoted() + " follows");
        }
      }
    }
    Targets targets = labels.targets();
    if (targets == null) {
      throw tokens.invalidFile("it has no labels");
    }
    return targets;
  }
}
