package io.smartcd.cli.report;

import io.smartcd.io.internal.file.AtomicFile;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.knowm.xchart.VectorGraphicsEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;

/** Charts of one style, stacked with their plot areas in line, as PNG or SVG. */
final class Panels {
  private static final int WIDTH = 900;
  private static final int HEIGHT = 420;
  // Each has a contrast of at least 3:1 with white.
  private static final List<Integer> COLOURS =
      List.of(
          0x1f77b4, 0xd95f02, 0x1b8a3a, 0xc2112b, 0x8a5cc2, 0x7a4a32, 0xd6409f, 0x111111, 0x8a8500,
          0x009aa6);

  private record Panel(XYChart chart, int x, int width) {}

  private Panels() {}

  static int colours() {
    return COLOURS.size();
  }

  static XYChart chart(String title, String x, String y) {
    System.setProperty("java.awt.headless", "true");
    XYChart chart = new XYChart(WIDTH, HEIGHT);
    chart.setTitle(title);
    chart.setXAxisTitle(x);
    chart.setYAxisTitle(y);
    chart.getStyler().setLocale(Locale.ROOT).setPlotGridLinesColor(new Color(0xdddddd));
    chart
        .getStyler()
        .setMarkerSize(5)
        .setSeriesColors(COLOURS.stream().map(Color::new).toArray(Color[]::new))
        .setChartBackgroundColor(Color.WHITE)
        .setLegendPosition(Styler.LegendPosition.OutsideE);
    return chart;
  }

  static void save(List<XYChart> charts, Path file) throws IOException {
    try {
      List<Panel> panels = align(charts);
      AtomicFile.write(file, file.toString().endsWith(".svg") ? svg(panels) : png(panels));
    } catch (LinkageError | InternalError e) {
      throw new IOException("drawing needs fonts and a JDK with AWT: " + e, e);
    }
  }

  /** Tick labels and legends differ in width, so each chart is moved and narrowed to match. */
  private static List<Panel> align(List<XYChart> charts) {
    List<double[]> ends = charts.stream().map(Panels::axisEnds).toList();
    double left = ends.stream().mapToDouble(end -> end[0]).max().orElseThrow();
    double right = ends.stream().mapToDouble(end -> end[1]).min().orElseThrow();
    List<Panel> panels = new ArrayList<>();
    for (int k = 0; k < charts.size(); k++) {
      double[] own = ends.get(k);
      // The data spans only this share of the plot area.
      double share = charts.get(k).getStyler().getPlotContentSize();
      double lost = (own[1] - own[0] - (right - left)) / share;
      double shift = left - own[0] + lost * (1 - share) / 2;
      panels.add(new Panel(charts.get(k), (int) Math.round(shift), WIDTH - (int) Math.round(lost)));
    }
    return panels;
  }

  /** Returns the pixels at which the x axis' data begins and ends, at full width. */
  private static double[] axisEnds(XYChart chart) {
    layOut(chart, WIDTH);
    Collection<XYSeries> series = chart.getSeriesMap().values();
    double least = series.stream().mapToDouble(XYSeries::getXMin).min().orElseThrow();
    double most = series.stream().mapToDouble(XYSeries::getXMax).max().orElseThrow();
    return new double[] {
      chart.getScreenXFromChart(Objects.requireNonNullElse(chart.getStyler().getXAxisMin(), least)),
      chart.getScreenXFromChart(Objects.requireNonNullElse(chart.getStyler().getXAxisMax(), most))
    };
  }

  /** XChart takes its size and places its parts only while it paints. */
  private static void layOut(XYChart chart, int width) {
    chart.paint(
        new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics(), width, HEIGHT);
  }

  private static byte[] png(List<Panel> panels) throws IOException {
    BufferedImage image =
        new BufferedImage(WIDTH, HEIGHT * panels.size(), BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = image.createGraphics();
    canvas.setColor(Color.WHITE);
    canvas.fillRect(0, 0, image.getWidth(), image.getHeight());
    for (int k = 0; k < panels.size(); k++) {
      Panel panel = panels.get(k);
      Graphics2D own = (Graphics2D) canvas.create(panel.x(), k * HEIGHT, panel.width(), HEIGHT);
      panel.chart().paint(own, panel.width(), HEIGHT);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    // The default cache is a temporary file.
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    }
    return bytes.toByteArray();
  }

  /** Nests each chart's own drawing in one document. */
  private static byte[] svg(List<Panel> panels) throws IOException {
    StringBuilder document =
        new StringBuilder(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\""
                + WIDTH
                + "\" height=\""
                + HEIGHT * panels.size()
                + "\">\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n");
    for (int k = 0; k < panels.size(); k++) {
      Panel panel = panels.get(k);
      layOut(panel.chart(), panel.width());
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      VectorGraphicsEncoder.saveVectorGraphic(
          panel.chart(), bytes, VectorGraphicsEncoder.VectorGraphicsFormat.SVG);
      String own = bytes.toString(StandardCharsets.UTF_8);
      document
          .append("<svg x=\"" + panel.x() + "\" y=\"" + k * HEIGHT + "\"")
          .append(" width=\"" + panel.width() + "\" height=\"" + HEIGHT + "\"")
          .append(own, own.indexOf('>', own.indexOf("<svg")), own.length());
    }
    return document.append("</svg>\n").toString().getBytes(StandardCharsets.UTF_8);
  }
}
