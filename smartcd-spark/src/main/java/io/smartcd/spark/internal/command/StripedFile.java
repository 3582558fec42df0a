package io.smartcd.spark.internal.command;

import io.smartcd.io.internal.partition.Stripes;
import java.io.InputStream;
import java.io.Serializable;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * A file and how its lines are dealt to partitions.
 *
 * @param file a broadcast, since Hadoop's settings are slow to deserialise in every task
 */
record StripedFile(Broadcast<RemoteFile> file, long headLines, long blockBytes, int partitions)
    implements Serializable {

  /** Returns each partition's number, in that partition. */
  JavaRDD<Integer> numbers(JavaSparkContext spark) {
    return spark.parallelize(IntStream.range(0, partitions).boxed().toList(), partitions);
  }

  Stripes.Plan plan(int partition) {
    return new Stripes.Plan(headLines, blockBytes, partition, partitions);
  }

  InputStream open() {
    return file.value().open();
  }

  String name() {
    return file.value().name();
  }
}
