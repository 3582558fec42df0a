package io.smartcd.bench.peers;

import io.smartcd.api.data.Grid;
import io.smartcd.api.data.Image;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.problems.TvDenoise;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Isotropic denoising of one picture, against scikit-image. */
final class DenoiseJob extends ComparisonJob<DenoiseJob.Setting> {
  private static final double TOLERANCE = 1e-4;
  private static final int LIMIT_SECONDS = 120;
  private static final int DISCS = 40;

  /** The deviation of the noise, which is also λ. */
  record Setting(String name, double noise) implements Named {}

  DenoiseJob(Bench bench) {
    super(bench, "tv-denoise", "isotropic TV denoising to 1e-4, against denoise_tv_chambolle");
    section.note(
        "The picture has shaded discs, 512 x 512. Our time is to a certified 1e-4, and the peer's"
            + " is until its objective is within 1e-4 of ours.");
  }

  @Override
  List<Setting> sets() {
    return List.of(new Setting("noise-0.05", 0.05), new Setting("noise-0.1", 0.1));
  }

  @Override
  void measure(Setting set) throws IOException {
    Script skimage =
        new Script(bench, "python3", "chambolle.py", "no python3 imports scikit-image");
    section.note("The peer is " + skimage.description() + ".");
    int side = bench.quick() ? 32 : 512;
    Image noisy = Image.of(Grid.of(side, side), picture(side, set.noise()));
    TvDenoise denoiser = TvDenoise.builder().lambda(set.noise()).isotropic(true).build();
    Duration limit = bench.limit(LIMIT_SECONDS);
    Runs ours = certify(TOLERANCE, limit, options -> denoiser.fit(noisy, options));
    double[] bound = Runs.bestBounds(List.of(ours));
    double goal = Runs.bestObjectives(List.of(ours))[0] * (1 + TOLERANCE);
    Path file = Script.write(bench.scratch("picture.in"), Stream.of(noisy.values()));
    Run peer =
        skimage.timed(
            "scikit-image", limit, goal, file, set.noise(), bound[0], goal, limit.toSeconds());
    compare(set.name(), ours, "scikit-image", new Runs(List.of(peer)), bound);
  }

  private static double[] picture(int side, double noise) {
    SplittableRandom random = new SplittableRandom(2017);
    double[] cells = Vectors.filled(side * side, 0.5);
    for (int disc = 0; disc < DISCS; disc++) {
      double[] draws = random.doubles(4).toArray();
      for (int cell = 0; cell < cells.length; cell++) {
        double across = (double) (cell % side) / side - draws[0];
        double down = Math.floor((double) cell / side) / side - draws[1];
        cells[cell] = Math.hypot(across, down) < draws[2] / 5 ? draws[3] + across : cells[cell];
      }
    }
    return Arrays.stream(cells).map(level -> level + noise * random.nextGaussian()).toArray();
  }
}
