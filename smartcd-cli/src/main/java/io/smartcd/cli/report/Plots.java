package io.smartcd.cli.report;

import io.smartcd.api.Predictor;
import io.smartcd.api.Progress;
import io.smartcd.api.Tuning;
import io.smartcd.io.internal.file.AtomicFile;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.knowm.xchart.VectorGraphicsEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Draws convergence and regularisation paths, as PNG or SVG. */
public final class Plots {
  private static final int WIDTH = 900;
  private static final int HEIGHT = 420;
  // More lines than this cannot be told apart.
  private static final int MOST_LINES = 10;
  // A logarithmic axis has no place for an error of 0.
  private static final double LEAST_ERROR = 1e-16;

  private Plots() {}

  public static void convergence(
      String problem, List<Progress> reports, double tolerance, Path file) throws IOException {
    XYChart chart = chart("Convergence of " + problem, "epochs", "certified relative error");
    chart.getStyler().setYAxisLogarithmic(true).setYAxisDecimalPattern("0E0");
    Map<Integer, List<Progress>> parts =
        reports.stream()
            .filter(report -> Double.isFinite(report.certificate().error()))
            .collect(Collectors.groupingBy(Progress::part, TreeMap::new, Collectors.toList()));
    parts.forEach(
        (part, own) ->
            line(
                    chart,
                    parts.size() == 1 ? "error" : "class " + (part + 1),
                    own.stream().mapToDouble(Progress::epochs).toArray(),
                    own.stream()
                        .mapToDouble(report -> Math.max(LEAST_ERROR, report.certificate().error()))
                        .toArray())
                .setShowInLegend(part < MOST_LINES));
    double last = reports.stream().mapToDouble(Progress::epochs).max().orElse(0);
    guide(
        chart,
        "tolerance",
        new double[] {0, Math.max(1, last)},
        new double[] {tolerance, tolerance});
    save(List.of(chart), file);
  }

  public static void path(String parameter, Tuning<?> tuning, Path file) throws IOException {
    double[] values = tuning.steps().stream().mapToDouble(Tuning.Step::value).toArray();
    double[] losses = tuning.steps().stream().mapToDouble(Tuning.Step::loss).toArray();
    double[] errors = tuning.steps().stream().mapToDouble(Tuning.Step::standardError).toArray();
    XYChart curve = chart("Validation curve", parameter, "held-out " + tuning.lossName());
    curve.addSeries("mean and s.e.", values, losses, errors).setMarker(SeriesMarkers.CIRCLE);
    markBest(curve, tuning, losses);

    List<double[]> steps = tuning.steps().stream().map(Tuning.Step::coefficients).toList();
    IntFunction<double[]> history = j -> steps.stream().mapToDouble(w -> w[j]).toArray();
    double[] sizes =
        IntStream.range(0, steps.get(0).length)
            .mapToDouble(j -> Arrays.stream(history.apply(j)).map(Math::abs).sum())
            .toArray();
    List<Integer> shown =
        IntStream.range(0, sizes.length)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -sizes[j]))
            .limit(MOST_LINES)
            .toList();
    XYChart path =
        chart(
            sizes.length > MOST_LINES
                ? "Path of the " + MOST_LINES + " largest coefficients"
                : "Path of the coefficients",
            parameter,
            "coefficient");
    List<String> names =
        tuning.fit().model() instanceof Predictor predictor
            ? predictor.columns().names()
            : List.of();
    shown.forEach(
        j ->
            line(
                path,
                (j + 1) + (names.isEmpty() ? "" : " " + names.get(j % names.size())),
                values,
                history.apply(j)));
    markBest(
        path, tuning, shown.stream().map(history::apply).flatMapToDouble(Arrays::stream).toArray());
    save(List.of(path, curve), file);
  }

  private static void markBest(XYChart chart, Tuning<?> tuning, double[] heights) {
    double best = tuning.best().value();
    chart.getStyler().setXAxisLogarithmic(true).setXAxisDecimalPattern("0E0");
    guide(
        chart,
        "best",
        new double[] {best, best},
        new double[] {
          Arrays.stream(heights).min().orElse(0), Arrays.stream(heights).max().orElse(0)
        });
  }

  private static XYChart chart(String title, String x, String y) {
    System.setProperty("java.awt.headless", "true");
    XYChart chart = new XYChart(WIDTH, HEIGHT);
    chart.setTitle(title);
    chart.setXAxisTitle(x);
    chart.setYAxisTitle(y);
    chart.getStyler().setLocale(Locale.ROOT).setMarkerSize(5);
    chart
        .getStyler()
        .setChartBackgroundColor(Color.WHITE)
        .setLegendPosition(Styler.LegendPosition.OutsideE);
    return chart;
  }

  private static XYSeries line(XYChart chart, String name, double[] x, double[] y) {
    XYSeries series = chart.addSeries(name, x, y);
    series.setMarker(SeriesMarkers.NONE).setLineStyle(SeriesLines.SOLID);
    return series;
  }

  private static void guide(XYChart chart, String name, double[] x, double[] y) {
    line(chart, name, x, y).setLineColor(Color.GRAY).setLineStyle(SeriesLines.DASH_DASH);
  }

  private static void save(List<XYChart> charts, Path file) throws IOException {
    try {
      AtomicFile.write(file, file.toString().endsWith(".svg") ? svg(charts) : png(charts));
    } catch (LinkageError | InternalError e) {
      throw new IOException("drawing needs fonts and a JDK with AWT: " + e, e);
    }
  }

  private static byte[] png(List<XYChart> charts) throws IOException {
    BufferedImage image =
        new BufferedImage(WIDTH, HEIGHT * charts.size(), BufferedImage.TYPE_INT_RGB);
    for (int k = 0; k < charts.size(); k++) {
      charts
          .get(k)
          .paint(
              (Graphics2D) image.getGraphics().create(0, k * HEIGHT, WIDTH, HEIGHT), WIDTH, HEIGHT);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    // The default cache is a temporary file.
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    }
    return bytes.toByteArray();
  }

  /** Nests each chart's own drawing in one document. */
  private static byte[] svg(List<XYChart> charts) throws IOException {
    StringBuilder document =
        new StringBuilder(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\""
                + WIDTH
                + "\" height=\""
                + HEIGHT * charts.size()
                + "\">\n");
    for (int k = 0; k < charts.size(); k++) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      VectorGraphicsEncoder.saveVectorGraphic(
          charts.get(k), bytes, VectorGraphicsEncoder.VectorGraphicsFormat.SVG);
      String own = bytes.toString(StandardCharsets.UTF_8);
      document
          .append("<svg y=\"" + k * HEIGHT + "\" width=\"" + WIDTH + "\" height=\"" + HEIGHT + "\"")
          .append(own, own.indexOf('>', own.indexOf("<svg")), own.length());
    }
    return document.append("</svg>\n").toString().getBytes(StandardCharsets.UTF_8);
  }
}
