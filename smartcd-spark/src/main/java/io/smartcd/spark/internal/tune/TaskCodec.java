package io.smartcd.spark.internal.tune;

import io.smartcd.api.Certificate;
import io.smartcd.api.EngineWork;
import io.smartcd.api.Point;
import io.smartcd.api.Result;
import io.smartcd.api.Status;
import io.smartcd.api.data.Columns;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Document;
import io.smartcd.api.data.Grid;
import io.smartcd.api.data.LinearConstraints;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.Targets;
import io.smartcd.api.data.TimeSeries;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.StoredMatrix;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Serialises the interface's immutable types between JVMs of one version. They are not serialisable
 * themselves, because that would freeze their fields.
 */
public final class TaskCodec {
  private interface Maker extends Serializable {
    Object make();
  }

  /** Stands for an object in the stream. Whatever its maker captured is replaced in turn. */
  private record Deferred(Maker maker) implements Serializable {
    private Object readResolve() {
      return maker.make();
    }
  }

  private TaskCodec() {}

  public static byte[] encode(Object value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new Replacing(bytes)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot send the problem to Spark: " + e, e);
    }
    return bytes.toByteArray();
  }

  @SuppressWarnings("BanSerializableRead") // The bytes are this job's own, as all of Spark's are.
  public static <T> T decode(byte[] bytes, Class<T> type) {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return type.cast(in.readObject());
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("the driver and an executor run different versions", e);
    }
  }

  private static @Nullable Maker ofData(Object value) {
    if (value instanceof StoredMatrix matrix) {
      Lines lines = matrix.lines();
      boolean byRows = matrix.byRows();
      return () -> new StoredMatrix(lines, byRows);
    }
    if (value instanceof Dataset data) {
      return ofDataset(data);
    }
    if (value instanceof TimeSeries series) {
      double[][] columns = {series.times(), series.values()};
      return () -> TimeSeries.of(columns[0], columns[1]);
    }
    if (value instanceof Targets targets && targets.isNumeric()) {
      double[] numbers = targets.numbers();
      return () -> Targets.of(numbers);
    }
    if (value instanceof Targets targets) {
      List<String> words = IntStream.range(0, targets.size()).mapToObj(targets::label).toList();
      return () -> Targets.ofWords(words);
    }
    if (value instanceof TimeSeries series) {
      double[][] columns = {series.times(), series.values()};
      return () -> TimeSeries.of(columns[0], columns[1]);
    }
    if (value instanceof LinearConstraints rows) {
      Matrix matrix = rows.matrix();
      Columns columns = rows.columns();
      double[][] bounds = {rows.lower(), rows.upper()};
      return () -> LinearConstraints.of(matrix, bounds[0], bounds[1]).withColumns(columns);
    }
    return ofDescription(value);
  }

  private static Maker ofDataset(Dataset data) {
    Matrix features = data.features();
    Columns columns = data.columns();
    Targets targets = data.targets().orElse(null);
    Map<String, Targets> sides = new HashMap<>(data.sideColumns());
    int[] numbers = IntStream.range(0, features.rows()).map(data::rowNumber).toArray();
    return () -> {
      Dataset copy = Dataset.of(features).withColumns(columns).withRowNumbers(numbers);
      for (Map.Entry<String, Targets> side : sides.entrySet()) {
        copy = copy.withSideColumn(side.getKey(), side.getValue());
      }
      return targets == null ? copy : copy.withTargets(targets);
    };
  }

  private static @Nullable Maker ofDescription(Object value) {
    if (value instanceof Columns columns) {
      Document stored = columns.toDocument();
      return () -> Columns.fromDocument(stored);
    }
    if (value instanceof Grid grid) {
      Document stored = grid.toDocument();
      return () -> Grid.fromDocument(stored);
    }
    if (value instanceof Document document) {
      Map<String, @Nullable Object> entries = new LinkedHashMap<>();
      document.keys().forEach(key -> entries.put(key, document.value(key)));
      return () -> {
        Document.Builder copy = Document.builder();
        entries.forEach(copy::put);
        return copy.build();
      };
    }
    if (value instanceof Path path) {
      String name = path.toString();
      return () -> Path.of(name);
    }
    if (value instanceof EngineWork work) {
      String name = work.name();
      double epochs = work.epochs();
      Duration elapsed = work.elapsed();
      return () -> EngineWork.of(name, epochs, elapsed);
    }
    return value instanceof Result result ? ofResult(result) : null;
  }

  private static Maker ofResult(Result result) {
    Status status = result.status();
    double[][] point = {result.x(), result.point().y(), result.point().lossSlopes()};
    double[] ray = result.ray().orElse(null);
    String cause = result.cause().orElse(null);
    Certificate proof = result.certificate();
    Certificate.Kind kind = proof.kind();
    double[] figures = {
      proof.objective(),
      proof.gap(),
      proof.bound().orElse(Double.NaN),
      proof.infeasibility(),
      proof.primalResidual(),
      proof.dualResidual(),
      proof.floor().orElse(Double.NaN)
    };
    double epochs = result.epochs();
    Duration elapsed = result.elapsed();
    List<EngineWork> engines = List.copyOf(result.engines());
    return () -> {
      Certificate certificate =
          Certificate.builder(kind, figures[0], figures[1])
              .bound(figures[2])
              .infeasibility(figures[3])
              .primalResidual(figures[4])
              .dualResidual(figures[5])
              .floor(figures[6])
              .build();
      Result.Builder copy =
          Result.builder(status, Point.of(point[0], point[1], point[2]), certificate)
              .epochs(epochs)
              .elapsed(elapsed)
              .engines(engines);
      if (cause != null) {
        copy.cause(cause);
      }
      return (ray == null ? copy : copy.ray(ray)).build();
    };
  }

  private static final class Replacing extends ObjectOutputStream {
    Replacing(OutputStream out) throws IOException {
      super(out);
      enableReplaceObject(true);
    }

    @Override
    protected Object replaceObject(Object value) {
      Maker maker = ofData(value);
      return maker == null ? value : new Deferred(maker);
    }
  }
}
