package io.smartcd.spark.internal.solve;

import io.smartcd.spark.internal.data.Shard;
import java.io.Serializable;

/** The partitions of one solve, as the driver sees them. Each method is one Spark job. */
interface Partitions {
  /** Makes the feasible dual point of a certificate from a partition's own. */
  interface Repair extends Serializable {
    /** Returns a new array. */
    double[] apply(PartitionWorker worker, Shard shard, double[] x);
  }

  int count();

  /** Has each partition solve its subproblem. */
  Tally step(Round round);

  /** Returns the loss at a multiplier and the sums of the repaired x, which is not kept. */
  Tally examine(double[] multiplier, Repair repair);
}
