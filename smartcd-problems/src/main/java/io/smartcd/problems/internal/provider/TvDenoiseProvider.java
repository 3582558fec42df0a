package io.smartcd.problems.internal.provider;

import io.smartcd.api.Formulation;
import io.smartcd.api.data.Grid;
import io.smartcd.api.data.Image;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.Inputs;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.problems.TvDenoise;
import io.smartcd.problems.internal.linear.Differences;
import io.smartcd.problems.internal.option.Options;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Provides {@code tv-denoise}. */
public final class TvDenoiseProvider extends BuiltInProblem {
  private static final Parameter<Double> LAMBDA =
      Parameter.nonnegative(
              "lambda", "weight of the penalty (default: 0.75 times the estimated noise)")
          .optional();
  private static final Parameter<Path> MISSING =
      Parameter.file("missing", "image that is nonzero at the cells to inpaint").optional();

  public TvDenoiseProvider() {
    super(
        "tv-denoise",
        "Denoising and inpainting of one image by total variation",
        Input.IMAGES,
        List.of(LAMBDA, Options.ISOTROPIC, MISSING));
  }

  @Override
  public boolean readsOneImage() {
    return true;
  }

  @Override
  public Formulation<?> formulate(Arguments arguments, Inputs inputs) {
    TvDenoise.Builder builder = TvDenoise.builder().isotropic(arguments.get(Options.ISOTROPIC));
    arguments.find(LAMBDA).ifPresent(builder::lambda);
    Image image = inputs.image();
    return builder
        .build()
        .formulate(
            arguments
                .find(MISSING)
                .map(file -> without(image, inputs.image(file), file))
                .orElse(image));
  }

  /**
   * A mask of pixels covers all the channels, and a coloured one marks a pixel by any of its own.
   */
  private static Image without(Image image, Image mask, Path file) {
    int channels = image.grid().channels();
    int maskChannels = mask.grid().channels();
    Require.that(
        Arrays.equals(Differences.sides(image.grid()), Differences.sides(mask.grid())),
        "%s: it has the shape %s, but the image has %s",
        file,
        Arrays.toString(mask.grid().shape()),
        Arrays.toString(image.grid().shape()));
    BitSet marked = new BitSet();
    int[] maskCells = mask.grid().cells();
    double[] marks = mask.values();
    IntStream.range(0, marks.length)
        .filter(k -> marks[k] != 0)
        .forEach(k -> marked.set(maskCells[k] / maskChannels));
    int[] cells = image.grid().cells();
    int[] kept =
        IntStream.range(0, cells.length).filter(k -> !marked.get(cells[k] / channels)).toArray();
    Require.that(kept.length > 0, "%s: it marks every cell as missing", file);
    int[] shape = image.grid().shape();
    boolean[] known = new boolean[Arrays.stream(shape).reduce(1, (a, b) -> a * b)];
    Arrays.stream(kept).forEach(k -> known[cells[k]] = true);
    double[] values = image.values();
    return Image.of(
        Grid.masked(shape, known).withGeometry(image.grid().geometry()),
        Arrays.stream(kept).mapToDouble(k -> values[k]).toArray());
  }
}
