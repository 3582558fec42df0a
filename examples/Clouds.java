import java.util.Locale;
import java.util.Random;

/** Prints clouds.svm: two overlapping Gaussian clouds in four dimensions, in LIBSVM format. */
public final class Clouds {
  private Clouds() {}

  /** Run it with {@code java examples/Clouds.java}. */
  public static void main(String[] arguments) {
    Random random = new Random(2017);
    double[] shift = {1.5, -1, 0.5, 0};
    for (int row = 0; row < 200; row++) {
      int label = row % 2 == 0 ? 1 : -1;
      StringBuilder line = new StringBuilder(label > 0 ? "+1" : "-1");
      for (int j = 0; j < shift.length; j++) {
        double value = 5 + label * shift[j] + random.nextGaussian();
        line.append(String.format(Locale.ROOT, " %d:%.3f", j + 1, value));
      }
      System.out.println(line);
    }
  }
}
