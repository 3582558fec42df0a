package io.smartcd.io;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Columns;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Grid;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.io.internal.array.ArrayStream;
import io.smartcd.io.internal.array.ImageReader;
import io.smartcd.io.internal.array.MatrixMarketReader;
import io.smartcd.io.internal.file.Encodings;
import io.smartcd.io.internal.file.Source;
import io.smartcd.io.internal.format.Formats;
import io.smartcd.io.internal.libsvm.LibsvmReader;
import io.smartcd.io.internal.rows.RowChoice;
import io.smartcd.io.internal.table.LabelList;
import io.smartcd.io.internal.table.Table;
import io.smartcd.io.internal.table.TableLayout;
import io.smartcd.io.internal.table.TableReader;
import io.smartcd.io.internal.text.Tokens;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads one source as a data set: finds its format, then attaches and filters its targets. */
record DatasetReader(Source source, ReadOptions options) {

  Dataset dataset() {
    LabelList labels = options.labels == null ? null : LabelList.read(Source.of(options.labels));
    Grid grid = options.like == null ? null : options.like.grid().orElse(null);
    return source.readBytes(
        bytes -> {
          ReadOptions.Format format = formatOf(bytes);
          if (format == ReadOptions.Format.NPY || format == ReadOptions.Format.NIFTI) {
            // Only the chosen volumes are kept, as they stream past.
            Require.that(labels != null || options.classes.isEmpty(), "--classes needs --labels");
            ArrayStream array = ArrayStream.open(bytes, source.name());
            ImageReader images = new ImageReader(array, grid);

            RowChoice choice =
                labels == null
                    ? null
                    : new RowChoice(labels.forRows(images.count(), source.name()), options.classes);
            Dataset data =
                images.read(choice == null ? Vectors.counting(images.count()) : choice.rows());
            return choice == null ? data : data.withTargets(choice.targets());
          }
          Dataset data = readText(format, Encodings.asciiCompatible(bytes), labels != null);
          if (labels != null) {
            data = data.withTargets(labels.forRows(data.features().rows(), source.name()));
          }
          return onGrid(chosen(data), grid);
        });
  }

  double[] series() {
    return source.readBytes(
        bytes -> {
          ReadOptions.Format format = formatOf(bytes);
          if (format == ReadOptions.Format.NPY) {
            double[] values = ArrayStream.open(bytes, source.name()).readVector();
            Require.that(
                Arrays.stream(values).noneMatch(Double::isInfinite),
                "%s: it holds infinity; a gap is NaN",
                source.name());
            return values;
          }
          Require.that(
              format == ReadOptions.Format.TABLE,
              "%s: a series must be a table or a NumPy vector",
              source.name());
          return TableReader.series(
              new Table(Encodings.asciiCompatible(bytes), source.name(), options.warnings),
              options.target);
        });
  }

  private ReadOptions.Format formatOf(InputStream bytes) throws IOException {
    ReadOptions.Format format =
        options.format == null ? Formats.of(source.name(), bytes) : options.format;
    Require.that(
        format == ReadOptions.Format.TABLE
            || (options.target == null && options.ignored.isEmpty() && !options.dropIncomplete),
        "%s: --target, --ignore and --drop-incomplete are for tables, and this is %s",
        source.name(),
        format.name().toLowerCase(Locale.ROOT));
    return format;
  }

  private Dataset readText(ReadOptions.Format format, InputStream text, boolean labelled)
      throws IOException {
    if (format == ReadOptions.Format.TABLE) {
      Require.that(
          !labelled || (options.target == null && !options.dropIncomplete),
          "--labels cannot go with --target or --drop-incomplete");
      Table table = new Table(text, source.name(), options.warnings);
      TableLayout layout =
          new TableLayout(table, options.target, options.ignored, options.like, labelled);
      return TableReader.dataset(table, layout, options.dropIncomplete, options.warnings);
    }
    return format == ReadOptions.Format.MTX
        ? Dataset.of(new MatrixMarketReader(new Tokens(text, source.name())).read())
        : new LibsvmReader(text, source.name()).read(options.threads, options.like != null);
  }

  private Dataset chosen(Dataset data) {
    if (options.classes.isEmpty()) {
      return data;
    }
    RowChoice choice =
        new RowChoice(
            data.targets().orElseThrow(() -> new InvalidInputException("--classes needs labels")),
            options.classes);
    return data.rows(choice.rows()).withTargets(choice.targets());
  }

  private Dataset onGrid(Dataset data, @Nullable Grid grid) {
    if (grid == null) {
      return data;
    }
    Require.that(
        data.features().columns() == grid.size(),
        "%s has %s features, but the grid has %s cells",
        source.name(),
        data.features().columns(),
        grid.size());
    return data.withColumns(Columns.onGrid(grid));
  }
}
