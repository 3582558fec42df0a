package io.smartcd.io.internal.arff;

import static io.smartcd.io.internal.arff.ArffLine.shown;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import io.smartcd.api.InvalidInputException;
import io.smartcd.api.plugin.TableSink;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A declared column, which checks its values and hands them over. */
sealed interface Attribute {
  String name();

  /** Hands over a value that is not missing. */
  void put(String value, int column, TableSink table, ArffLine line);

  /** Returns the text of a value that a sparse row omits, or null if that is the number 0. */
  @Nullable String omitted();

  default boolean isCategory() {
    return false;
  }

  /** Reads what follows the keyword of a declaration. */
  static Attribute parse(ArffLine line) {
    String name = line.value("the attribute's name");
    Attribute attribute = line.take('{') ? Nominal.parse(name, line) : typed(name, line);
    if (line.isAt('{')) {
      throw line.invalid(shown(name) + " has an attribute weight, which is not supported");
    }
    // Old files give a number's range, which Weka does not enforce either.
    if (!(attribute instanceof Numeric && (line.isAt('[') || line.isAt('(')))) {
      line.requireEnd();
    }
    return attribute;
  }

  private static Attribute typed(String name, ArffLine line) {
    String type = line.value("the attribute's type");
    return switch (type.toLowerCase(Locale.ROOT)) {
      case "numeric", "real", "integer" -> new Numeric(name);
      case "string" -> new Text(name);
      case "date" -> new Dated(name, DatePattern.parse(line));
      case "relational" ->
          throw line.invalid(shown(name) + " is a relational attribute, which is not supported");
      default ->
          throw line.invalid(
              shown(name)
                  + " has the unknown type "
                  + shown(type)
                  + "; use numeric, string, date or levels in braces, and quote a name with"
                  + " blanks");
    };
  }

  private static InvalidInputException refusal(
      Attribute attribute, String value, String expected, ArffLine line) {
    return line.invalid(
        "attribute " + shown(attribute.name()) + ": " + shown(value) + " is not " + expected);
  }

  /** A number. */
  record Numeric(String name) implements Attribute {
    @Override
    public void put(String value, int column, TableSink table, ArffLine line) {
      // R declares a logical column as numeric.
      if (value.equals("TRUE") || value.equals("FALSE")) {
        table.text(column, value);
        return;
      }
      double number = decimal(value);
      // Weka reads NaN as a missing value.
      if (!Double.isFinite(number) && !value.equals("NaN")) {
        throw refusal(this, value, "a finite number", line);
      }
      table.number(column, number);
    }

    @Override
    public @Nullable String omitted() {
      return null;
    }

    private static double decimal(String value) {
      // Java's syntax also has 1f and 0x1p3, which are not numbers in a data file.
      for (int at = 0; at < value.length(); at++) {
        if (value.charAt(at) > '9' && (value.charAt(at) | ' ') != 'e') {
          return Double.NaN;
        }
      }
      try {
        return JavaDoubleParser.parseDouble(value);
      } catch (NumberFormatException e) {
        return Double.NaN;
      }
    }
  }

  /** Any text. */
  record Text(String name) implements Attribute {
    @Override
    public void put(String value, int column, TableSink table, ArffLine line) {
      table.text(column, value);
    }

    @Override
    public String omitted() {
      return "";
    }
  }

  /** A date, which Weka stores as the time since 1970. */
  record Dated(String name, DatePattern pattern) implements Attribute {
    @Override
    public void put(String value, int column, TableSink table, ArffLine line) {
      String iso = pattern.toIso(value);
      if (iso == null) {
        throw refusal(this, value, "a date of the form " + pattern.text(), line);
      }
      table.text(column, iso);
    }

    @Override
    public String omitted() {
      return pattern.toIso(0);
    }
  }

  /**
   * One of a list of levels.
   *
   * @param indicator whether the levels are 0 and 1, which as numbers keep a sparse file sparse
   */
  record Nominal(String name, Set<String> levels, boolean indicator) implements Attribute {
    private static Nominal parse(String name, ArffLine line) {
      Set<String> levels = new LinkedHashSet<>();
      while (!line.take('}')) {
        levels.add(line.value("a level or the closing brace"));
        line.take(',');
      }
      return new Nominal(name, levels, Set.of("0", "1").containsAll(levels));
    }

    @Override
    public void put(String value, int column, TableSink table, ArffLine line) {
      if (!levels.contains(value)) {
        throw refusal(this, value, "one of its levels, " + shown(String.join(",", levels)), line);
      }
      if (indicator) {
        table.number(column, value.charAt(0) - '0');
      } else {
        table.text(column, value);
      }
    }

    @Override
    public @Nullable String omitted() {
      String first = levels.isEmpty() ? "" : levels.iterator().next();
      return indicator && first.equals("0") ? null : first;
    }

    @Override
    public boolean isCategory() {
      return !indicator
          && !levels.stream()
              .allMatch(level -> level.equalsIgnoreCase("true") || level.equalsIgnoreCase("false"));
    }
  }
}
