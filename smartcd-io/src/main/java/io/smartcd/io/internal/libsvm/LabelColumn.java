package io.smartcd.io.internal.libsvm;

import io.smartcd.api.data.Targets;
import io.smartcd.io.internal.text.Tokens;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Collects the labels of a file, which must be all numbers, all words or all absent. A mixture is
 * what a stray header or a damaged line looks like, and would silently add a class.
 */
final class LabelColumn {
  private enum Kind {
    NUMBER("a number as its label"),
    WORD("a word as its label"),
    NONE("no label");

    private final String words;

    Kind(String words) {
      this.words = words;
    }
  }

  private static final Pattern NOT_FINITE =
      Pattern.compile("[-+]?(nan|inf|infinity)|n/?a", Pattern.CASE_INSENSITIVE);

  private final List<String> words = new ArrayList<>();
  private final Map<String, String> distinctWords = new HashMap<>();
  private double[] numbers = new double[64];
  private int count;
  private @Nullable Kind kind;
  private long firstLine;

  /** Takes the current token as the next row's label, or notes that the row has none. */
  void add(Tokens tokens, boolean labelled) throws IOException {
    double number = labelled ? tokens.number(0) : Double.NaN;
    Kind found = Kind.NONE;
    if (Double.isFinite(number)) {
      reserve(1);
      numbers[count++] = number;
      found = Kind.NUMBER;
    } else if (labelled) {
      String word = tokens.text();
      if (Double.isInfinite(number) || NOT_FINITE.matcher(word).matches()) {
        throw tokens.invalid("the label " + tokens.quoted() + " is missing or not finite");
      }
      if (word.contains(",") || word.contains(";")) {
        throw tokens.invalid(tokens.quoted() + " is not one label; " + remedy(tokens, word));
      }
      addWord(word);
      found = Kind.WORD;
    }
    if (kind == null) {
      kind = found;
      firstLine = tokens.line();
    } else if (kind != found) {
      throw tokens.invalid(
          "it starts with %s and so has %s, but line %s has %s; mend or remove one of them"
              .formatted(tokens.quoted(), found.words, firstLine, kind.words));
    }
  }

  /** Returns whether there are later labels, and they are of the same kind as these. */
  boolean agreesWith(LabelColumn later) {
    return later.kind != null && (kind == null || kind == later.kind);
  }

  /** Appends labels that agree with these, and whose lines are counted after so many others. */
  void addAll(LabelColumn later, long linesBefore) {
    if (kind == null) {
      kind = later.kind;
      firstLine = linesBefore + later.firstLine;
    }
    reserve(later.count);
    System.arraycopy(later.numbers, 0, numbers, count, later.count);
    count += later.count;
    later.words.forEach(this::addWord);
  }

  /** Returns the labels, or null if the rows have none. */
  @Nullable Targets targets() {
    if (kind == Kind.NUMBER) {
      return Targets.of(Arrays.copyOf(numbers, count));
    }
    return kind == Kind.WORD ? Targets.ofWords(words) : null;
  }

  /** Features after a list of labels tell a multi-label file from a table. */
  private static String remedy(Tokens tokens, String label) throws IOException {
    while (label.contains(",") && tokens.nextToken()) {
      if (tokens.indexOf(':') > 0) {
        return "multi-label LIBSVM files are not supported, so write a file for each label"
            + " (or a point, if the comma is decimal)";
      }
    }
    return "a LIBSVM line has blanks between its fields";
  }

  private void addWord(String word) {
    words.add(distinctWords.computeIfAbsent(word, Function.identity()));
  }

  private void reserve(int more) {
    if (count + more > numbers.length) {
      numbers = Arrays.copyOf(numbers, Math.max(count + more, count + count / 2));
    }
  }
}
