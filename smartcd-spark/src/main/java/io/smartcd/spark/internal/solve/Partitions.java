package io.smartcd.spark.internal.solve;

import io.smartcd.spark.internal.data.Shard;
import java.io.Serializable;

/** The partitions of one solve, as the driver sees them. Each method is one Spark job. */
interface Partitions {
  /** Makes the feasible dual point of a certificate from a partition's own. */
  interface Repair extends Serializable {
    /** Returns a new array. */
    double[] apply(PartitionWorker pass, Shard shard, double[] x);
  }

  int count();

  /** Has each partition solve its subproblem. */
  Tally step(Round round);

  /** Returns the loss of a plane and the sums of the repaired x, which is not kept. */
  Tally examine(double[] plane, Repair repair);
}
