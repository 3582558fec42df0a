package io.smartcd.spark.internal.command;

import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.FormatProvider;
import io.smartcd.api.plugin.TableSink;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Stands for any format that has a provider. */
public final class CellsFormat implements FormatProvider {
  @Override
  public String name() {
    return "cells";
  }

  @Override
  public String description() {
    return "a format that partitions cannot read";
  }

  @Override
  public List<String> extensions() {
    return List.of("cells");
  }

  @Override
  public boolean recognises(byte[] start) {
    return new String(start, StandardCharsets.ISO_8859_1).startsWith("@cells");
  }

  @Override
  public void read(InputStream bytes, Arguments arguments, TableSink table) {
    throw new AssertionError("it must be refused unread");
  }
}
