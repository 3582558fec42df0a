package io.smartcd.io.internal;

import java.io.IOException;
import java.util.stream.DoubleStream;

/** Reads a file of one number a line. */
public final class NumberList {
  private NumberList() {}

  /** Returns the numbers in order. */
  public static double[] read(Source source) {
    return source.readText(text -> read(new Tokens(text, source.name())));
  }

  private static double[] read(Tokens tokens) throws IOException {
    DoubleStream.Builder numbers = DoubleStream.builder();
    while (tokens.nextLine()) {
      if (tokens.nextToken()) {
        double number = tokens.number(0);
        if (!Double.isFinite(number)) {
          throw tokens.invalid(tokens.quoted() + " is not a finite number, such as 0.5");
        }
        if (tokens.nextToken()) {
          throw tokens.invalid("expected one number a line, but " + tokens.quoted() + " follows");
        }
        numbers.add(number);
      }
    }
    return numbers.build().toArray();
  }
}
