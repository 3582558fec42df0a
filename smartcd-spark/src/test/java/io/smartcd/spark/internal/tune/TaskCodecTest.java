package io.smartcd.spark.internal.tune;

import static org.assertj.core.api.Assertions.assertThat;

import io.smartcd.api.Certificate;
import io.smartcd.api.Point;
import io.smartcd.api.Result;
import io.smartcd.api.Status;
import io.smartcd.api.data.TimeSeries;
import org.junit.jupiter.api.Test;

class TaskCodecTest {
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
