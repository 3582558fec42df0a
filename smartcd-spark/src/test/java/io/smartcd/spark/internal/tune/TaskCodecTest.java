package io.smartcd.spark.internal.tune;

import static org.assertj.core.api.Assertions.assertThat;

import io.smartcd.api.Certificate;
import io.smartcd.api.Point;
import io.smartcd.api.Result;
import io.smartcd.api.Status;
import io.smartcd.api.data.Columns;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.InputColumn;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.Targets;
import io.smartcd.api.data.TimeSeries;
import io.smartcd.api.plugin.Inputs;
import io.smartcd.api.plugin.Plugins;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TaskCodecTest {
  @Test
  void aDataSetKeepsItsEncodingItsSideColumnsAndItsRowNumbers() {
    Dataset sent =
        Dataset.of(Matrix.sparse(2, 3).add(1, 2, 5).build(), Targets.of(1, 2))
            .withColumns(
                Columns.encoded(
                    List.of(
                        InputColumn.category("kind", List.of("a", "b")),
                        InputColumn.dates("day", "dmy")),
                    "y"))
            .withSideColumn("id", Targets.ofWords(List.of("q", "p")))
            .withSideColumn("weight", Targets.of(3, 4))
            .withRowNumbers(2, 7);
    assertThat(TaskCodec.decode(TaskCodec.encode(sent), Dataset.class))
        .usingRecursiveComparison()
        .isEqualTo(sent);
  }

  @Test
  void aSeriesWithTimesIsReplayed() {
    TimeSeries sent = TimeSeries.of(new double[] {1, 5}, new double[] {2, Double.NaN});
    List<Object> answers = new ArrayList<>();
    Inputs files = Replay.of(List.of(sent), Plugins.load());
    assertThat(Replay.recording(files, answers).timeSeries("day")).isSameAs(sent);
    List<?> arrived = TaskCodec.decode(TaskCodec.encode(answers), List.class);
    TimeSeries received = Replay.of(List.copyOf(arrived), Plugins.load()).timeSeries("day");
    assertThat(received.times()).isEqualTo(sent.times());
    assertThat(received.values()).isEqualTo(sent.values());
  }

  @Test
  void aResultKeepsItsFloorAndItsCause() {
    Result sent =
        Result.builder(
                Status.NUMERICAL_ERROR, Point.of(new double[1]), Certificate.dualityGap(1, 0, 8))
            .cause("rounding")
            .build();
    Result received = TaskCodec.decode(TaskCodec.encode(sent), Result.class);
    assertThat(received.certificate().floor()).hasValue(8);
    assertThat(received.cause()).hasValue("rounding");
  }

  @Test
  void aSeriesKeepsItsTimesAndItsGaps() {
    TimeSeries sent = TimeSeries.of(new double[] {3, 1}, new double[] {Double.NaN, 2});
    TimeSeries received = TaskCodec.decode(TaskCodec.encode(sent), TimeSeries.class);
    assertThat(received.times()).containsExactly(3, 1);
    assertThat(received.values()).isEqualTo(sent.values());
  }
}
