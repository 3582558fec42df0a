import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;

/** Prints the synthetic example files. Run {@code java examples/Generate.java clouds.svm}. */
public final class Generate {
  private Generate() {}

  /** Takes the name of the file to print. */
  public static void main(String[] arguments) throws IOException {
    Random random = new Random(2017);
    switch (arguments[0]) {
      case "claims.csv" -> claims(random);
      case "clouds.svm" -> clouds(random);
      case "disc.png" -> disc(random);
      case "sales.csv" -> sales(random);
      case "squares.csv" -> squares(random);
      default -> throw new IllegalArgumentException("no such example: " + arguments[0]);
    }
  }

  /** Counts of claims, whose rate a year depends on the area and the age, and not on the doors. */
  private static void claims(Random random) {
    String[] areas = {"city", "rural", "town"};
    double[] effects = {0.5, -0.4, 0};
    print("area,age,doors,years,claims\n");
    for (int policy = 0; policy < 150; policy++) {
      int area = random.nextInt(areas.length);
      int age = 18 + random.nextInt(60);
      int years = 1 + random.nextInt(9);
      double mean = years * Math.exp(0.3 + effects[area] - 0.02 * age);
      // A Poisson count is the number of exponential waits that fit in its mean.
      int claims = -1;
      for (double time = 0; time < mean; time += random.nextExponential()) {
        claims++;
      }
      print("%s,%d,%d,%d,%d\n", areas[area], age, 2 + random.nextInt(4), years, claims);
    }
  }

  /** Two overlapping Gaussian clouds in four dimensions. */
  private static void clouds(Random random) {
    double[] shift = {1.5, -1, 0.5, 0};
    for (int row = 0; row < 200; row++) {
      int label = row % 2 == 0 ? 1 : -1;
      print(label > 0 ? "+1" : "-1");
      for (int j = 0; j < shift.length; j++) {
        print(" %d:%.3f", j + 1, 5 + label * shift[j] + random.nextGaussian());
      }
      print("\n");
    }
  }

  /** A light disc on a dark ground, with noise. */
  private static void disc(Random random) throws IOException {
    BufferedImage picture = new BufferedImage(48, 48, BufferedImage.TYPE_BYTE_GRAY);
    for (int y = 0; y < picture.getHeight(); y++) {
      for (int x = 0; x < picture.getWidth(); x++) {
        double level = (Math.hypot(x - 24, y - 22) < 14 ? 170 : 85) + 20 * random.nextGaussian();
        picture.getRaster().setSample(x, y, 0, Math.max(0, Math.min(255, level)));
      }
    }
    ImageIO.write(picture, "png", System.out);
    System.out.flush();
  }

  /** Weekly sales that follow the season, the price and the adverts, and not the rain. */
  private static void sales(Random random) {
    print("season,price,adverts,rain,sales\n");
    for (int week = 0; week < 104; week++) {
      double season = Math.abs(week % 52 - 26) / 2.6;
      double price = 4 + random.nextDouble();
      int adverts = random.nextInt(4);
      double sales = 60 + 5 * season - 8 * price + 2 * adverts + 2 * random.nextGaussian();
      print("%.2f,%.2f,%d,%.1f,%.1f\n", season, price, adverts, 3 * random.nextDouble(), sales);
    }
  }

  /** Noise images of 6 x 6, whose target is the sum over a square of 3 x 3. */
  private static void squares(Random random) {
    IntStream.range(0, 36).forEach(cell -> print("r%dc%d,", cell / 6, cell % 6));
    print("target\n");
    for (int image = 0; image < 30; image++) {
      double target = 0.1 * random.nextGaussian();
      for (int cell = 0; cell < 36; cell++) {
        double value = Math.rint(10 * random.nextGaussian()) / 10;
        target += cell / 6 >= 1 && cell / 6 <= 3 && cell % 6 >= 2 && cell % 6 <= 4 ? value : 0;
        print("%.1f,", value);
      }
      print("%.2f\n", target);
    }
  }

  private static void print(String format, Object... values) {
    System.out.print(String.format(Locale.ROOT, format, values));
  }
}
