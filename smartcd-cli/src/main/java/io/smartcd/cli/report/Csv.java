package io.smartcd.cli.report;

import io.smartcd.api.internal.check.Labels;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The dialect of a table that the command writes; a spreadsheet's must hold no formula. */
public record Csv(String separator, boolean spreadsheet) {
  public static final Csv PLAIN = new Csv(",", false);

  private static final Pattern SHEET = Pattern.compile("(?is).*\\.[ct]sv");
  private static final Pattern TABBED = Pattern.compile("(?is).*\\.tsv");

  /** Returns the dialect that a file's name asks for. */
  public static Csv of(Path file) {
    String name = file.toString();
    return new Csv(TABBED.matcher(name).matches() ? "\t" : ",", SHEET.matcher(name).matches());
  }

  /** Returns digits that read back as the same number. */
  public static String number(double value) {
    return Labels.of(value);
  }

  /** Keeps a word in one cell, and for a spreadsheet keeps it from being read as a formula. */
  public String cell(String word) {
    boolean formula =
        spreadsheet
            && !word.isEmpty()
            && "-=+@\t\r".indexOf(word.charAt(0)) >= 0
            && !word.matches("-\\d+(\\.\\d+)?");
    String text = formula ? "'" + word : word;
    return text.chars().anyMatch(c -> "\n\r\",;\t".indexOf(c) >= 0) ? quoted(text) : text;
  }

  public static String quoted(String text) {
    return '"' + text.replace("\"", "\"\"") + '"';
  }

  /** Writes cells that came from {@link #cell} or {@link #number}. */
  public void writeRow(List<String> cells, Writer out) throws IOException {
    out.write(String.join(separator, cells));
    out.write('\n');
  }
}
