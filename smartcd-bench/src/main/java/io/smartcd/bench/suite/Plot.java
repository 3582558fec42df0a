package io.smartcd.bench.suite;

import io.smartcd.api.Certificate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One measure of a race on logarithmic axes, as SVG whose text stays text and scales with the page.
 */
final class Plot {
  private static final int WIDTH = 460;
  private static final int LEFT = 58;
  private static final int RIGHT = 440;
  private static final int TOP = 12;
  private static final int BOTTOM = 280;
  private static final int LEGEND = 340;
  private static final int LEGEND_ROW = 19;
  private static final int MOST_TICKS = 7;
  private static final double LEAST = 1e-12;
  // Okabe and Ito's colours, which the colour-blind can tell apart; a second round is dashed.
  private static final List<String> COLOURS =
      List.of("#0072b2", "#56b4e9", "#d55e00", "#009e73", "#e69f00", "#cc79a7", "#000000");

  private final Standing standing;
  private final Measure measure;
  private final ToDoubleFunction<Certificate> meter;
  private final boolean againstEpochs;
  private final Axis x;
  private final Axis y;
  private final StringBuilder svg = new StringBuilder();

  /** The decades from one power of ten to another, laid between two pixels. */
  private record Axis(int low, int high, int from, int to) {
    static Axis over(double[] values, double most, int from, int to) {
      int low = (int) Math.floor(Math.log10(Arrays.stream(values).min().orElse(1)));
      int high = (int) Math.ceil(Math.log10(Math.min(most, Arrays.stream(values).max().orElse(1))));
      return new Axis(Math.min(low, high - 1), high, from, to);
    }

    double at(double value) {
      return from
          + (to - from) * (Math.max(low, Math.min(high, Math.log10(value))) - low) / (high - low);
    }

    IntStream ticks() {
      int stride = (high - low + MOST_TICKS - 1) / MOST_TICKS;
      return IntStream.rangeClosed(low, high).filter(power -> power % stride == 0);
    }
  }

  Plot(Standing standing, Measure measure) {
    this.standing = standing;
    this.measure = measure;
    meter = standing.meter(measure);
    againstEpochs = standing.race().againstEpochs();
    List<Trace.Sample> all =
        standing.rows().stream()
            .flatMap(row -> row.traces().stream())
            .flatMap(this::shown)
            .toList();
    x =
        Axis.over(
            all.stream().mapToDouble(sample -> sample.at(againstEpochs)).toArray(),
            Double.MAX_VALUE,
            LEFT,
            RIGHT);
    y = Axis.over(all.stream().mapToDouble(this::height).toArray(), 1e4, BOTTOM, TOP);
  }

  String svg() {
    int entries = standing.rows().size() + (standing.race().fitsSlope() ? 1 : 0);
    int height = LEGEND + LEGEND_ROW * ((entries + 1) / 2);
    add(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %d %d\" role=\"img\""
            + " font-family=\"sans-serif\" font-size=\"13\">",
        WIDTH, height);
    add(
        "<title>%s</title><rect width=\"%d\" height=\"%d\" fill=\"#fff\"/>",
        Page.escaped(standing.race().title() + ": " + measure.label()), WIDTH, height);
    drawAxes();
    for (int k = 0; k < standing.rows().size(); k++) {
      Standing.Row row = standing.rows().get(k);
      String pen =
          "stroke=\""
              + COLOURS.get(k % COLOURS.size())
              + "\""
              + (k < COLOURS.size() ? "" : " stroke-dasharray=\"6 3\"");
      List<Trace> ranked =
          row.traces().stream()
              .sorted(Comparator.comparingDouble(trace -> trace.least(meter)))
              .toList();
      for (int rank = 0; rank < ranked.size(); rank++) {
        String points =
            shown(ranked.get(rank))
                .map(
                    sample ->
                        String.format(
                            Locale.ROOT,
                            "%.1f,%.1f",
                            x.at(sample.at(againstEpochs)),
                            y.at(height(sample))))
                .collect(Collectors.joining(" "));
        add(
            "<polyline points=\"%s\" fill=\"none\" %s %s/>",
            points, pen, rank == ranked.size() / 2 ? "stroke-width=\"2\"" : "opacity=\"0.25\"");
      }
      legend(k, pen, row.entrant().label());
    }
    if (standing.race().fitsSlope()) {
      String pen = "stroke=\"#666\" stroke-dasharray=\"2 3\"";
      double span = Math.pow(10, Math.min(x.high() - x.low(), y.high() - y.low()));
      add(
          "<path d=\"M%d %dL%.1f %.1f\" stroke-width=\"2\" %s/>",
          LEFT, TOP, x.at(Math.pow(10, x.low()) * span), y.at(Math.pow(10, y.high()) / span), pen);
      legend(entries - 1, pen, "O(1/k), slope −1");
    }
    return svg.append("</svg>\n").toString();
  }

  private void drawAxes() {
    x.ticks()
        .forEach(
            power ->
                add(
                    "<path d=\"M%.1f %dV%d\" stroke=\"#e3e3e3\"/><text x=\"%1$.1f\" y=\"%4$d\""
                        + " text-anchor=\"middle\">1e%5$d</text>",
                    x.at(Math.pow(10, power)), TOP, BOTTOM, BOTTOM + 17, power));
    y.ticks()
        .forEach(
            power ->
                add(
                    "<path d=\"M%d %.1fH%d\" stroke=\"#e3e3e3\"/><text x=\"%d\" y=\"%2$.1f\""
                        + " dy=\"4\" text-anchor=\"end\">1e%d</text>",
                    LEFT, y.at(Math.pow(10, power)), RIGHT, LEFT - 4, power));
    add("<path d=\"M%d %dV%dH%d\" fill=\"none\" stroke=\"#888\"/>", LEFT, TOP, BOTTOM, RIGHT);
    add(
        "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">%s</text>",
        (LEFT + RIGHT) / 2, BOTTOM + 35, againstEpochs ? "epochs" : "seconds");
    add(
        "<text transform=\"translate(12 %d) rotate(-90)\" text-anchor=\"middle\">%s</text>",
        (TOP + BOTTOM) / 2, measure.label());
  }

  private void legend(int position, String pen, String label) {
    int left = LEFT + position % 2 * (RIGHT - LEFT) / 2;
    int top = LEGEND + position / 2 * LEGEND_ROW;
    add(
        "<path d=\"M%d %dh22\" stroke-width=\"2\" %s/><text x=\"%d\" y=\"%2$d\" dy=\"4\">%s</text>",
        left, top, pen, left + 28, Page.escaped(label));
  }

  private Stream<Trace.Sample> shown(Trace trace) {
    return trace.samples().stream()
        .filter(
            sample ->
                sample.epochs() > 0
                    && sample.at(againstEpochs) > 0
                    && Double.isFinite(height(sample)));
  }

  private double height(Trace.Sample sample) {
    return Math.max(LEAST, meter.applyAsDouble(sample.certificate()));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would add a dependency.
  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
