package io.smartcd.cli.report;

import io.smartcd.api.Model;
import io.smartcd.api.Tuning;
import io.smartcd.api.data.Document;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The file of {@code --coefficients}: a row for each name, and a column for each fit and class. */
public final class CoefficientTable {
  private static final String NAME = "name";
  private static final String VALUE = "value";

  private final List<String> names;
  private final List<String> headings = new ArrayList<>();
  private final List<double[]> columns = new ArrayList<>();

  public CoefficientTable(Model model) throws IOException {
    Document table =
        model
            .toTable()
            .orElseThrow(() -> new IOException("the model has no table of coefficients"));
    names = table.texts(NAME);
    for (String key : table.keys()) {
      if (!key.equals(NAME)) {
        headings.add(key);
        columns.add(table.numbers(key));
      }
    }
  }

  /** Adds the columns of each step, as in {@code alpha=0.1} or {@code alpha=0.1(LABEL)}. */
  public CoefficientTable withPath(String parameter, List<Tuning.Step> steps) {
    List<String> classes = headings.stream().map(key -> key.replaceFirst("^" + VALUE, "")).toList();
    for (Tuning.Step step : steps) {
      double[] all = step.coefficients();
      int length = all.length / classes.size();
      for (int k = 0; k < classes.size(); k++) {
        headings.add(parameter + "=" + Csv.number(step.value()) + classes.get(k));
        columns.add(Arrays.copyOfRange(all, k * length, (k + 1) * length));
      }
    }
    return this;
  }

  public void writeTo(Csv csv, Writer out) throws IOException {
    List<String> cells = new ArrayList<>(List.of(NAME));
    headings.forEach(heading -> cells.add(csv.cell(heading)));
    csv.writeRow(cells, out);
    for (int j = 0; j < names.size(); j++) {
      cells.clear();
      cells.add(csv.cell(names.get(j)));
      for (double[] column : columns) {
        // A step of a path has no intercept.
        cells.add(j < column.length ? Csv.number(column[j]) : "");
      }
      csv.writeRow(cells, out);
    }
  }
}
