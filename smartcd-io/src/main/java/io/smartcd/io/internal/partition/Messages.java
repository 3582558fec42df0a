package io.smartcd.io.internal.partition;

import io.smartcd.api.InvalidInputException;
import io.smartcd.io.internal.file.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a reader said of some partitions' stripes. One machine says what the partition with the
 * first error does, or else the one with the last row, since all have seen the same head.
 */
public final class Messages implements Serializable {
  private static final long serialVersionUID = 1;
  // The first choice passes over quoted text, which is the user's.
  private static final Pattern LINE =
      Pattern.compile("'[^']*'|(?<=: line |on line |but line )(\\d{1,18})");

  private final String file;
  private final LinePlaces places;
  // These and the error give lines by their places.
  private final ArrayList<String> warnings = new ArrayList<>();
  private @Nullable String error;
  // The place of the error, or else of the last row.
  private long place;

  /** Reads stripes, and returns the line of their last row if a warning may depend on it. */
  public interface Reader {
    long read(InputStream stripes, Consumer<String> warnings) throws IOException;
  }

  private Messages(String file, LinePlaces places) {
    this.file = file;
    this.places = places;
  }

  /** Has a reader read a plan's lines of a stream, which may be compressed, and closes it. */
  public static Messages of(InputStream stream, String file, Stripes.Plan plan, Reader reader) {
    return of(stream, file, new Stripes(plan), reader);
  }

  static Messages of(InputStream stream, String file, Stripes stripes, Reader reader) {
    List<String> said = new ArrayList<>();
    String error = null;
    long lastRow = 0;
    try {
      lastRow = Source.of(stream, file).readText(text -> reader.read(stripes.of(text), said::add));
    } catch (InvalidInputException e) {
      error = String.valueOf(e.getMessage());
    }
    Messages messages = new Messages(file, stripes.places());
    said.forEach(warning -> messages.warnings.add(messages.renumbered(warning, stripes::place)));
    messages.error = error == null ? null : messages.renumbered(error, stripes::place);
    messages.place =
        messages.error == null ? stripes.place(lastRow) : messages.placeOf(messages.error);
    return messages;
  }

  /** Returns those of both. */
  public Messages with(Messages other) {
    Messages speaker;
    if (error == null) {
      speaker = other.error != null || other.place > place ? other : this;
    } else {
      speaker = other.error != null && other.place < place ? other : this;
    }
    Messages both = new Messages(file, places.with(other.places));
    both.warnings.addAll(speaker.warnings);
    both.error = speaker.error;
    both.place = speaker.place;
    return both;
  }

  /** Gives the warnings of a whole file, then fails with its error if it has one. */
  public void report(Consumer<String> receiver) {
    LongUnaryOperator lines = lines();
    warnings.forEach(warning -> receiver.accept(renumbered(warning, lines)));
    if (error != null) {
      throw new InvalidInputException(renumbered(error, lines));
    }
  }

  LongUnaryOperator lines() {
    return places.lines();
  }

  private String renumbered(String message, LongUnaryOperator lines) {
    return message.substring(0, afterName(message))
        + linesIn(message)
            .replaceAll(
                match ->
                    match.group(1) == null
                        ? "$0"
                        : Long.toString(lines.applyAsLong(Long.parseLong(match.group(1)))));
  }

  private long placeOf(String message) {
    return linesIn(message)
        .results()
        .filter(match -> match.group(1) != null)
        .map(MatchResult::group)
        .mapToLong(Long::parseLong)
        .findFirst()
        .orElse(Long.MAX_VALUE);
  }

  private Matcher linesIn(String message) {
    return LINE.matcher(message.substring(afterName(message)));
  }

  private int afterName(String message) {
    return message.startsWith(file) ? file.length() : 0;
  }
}
