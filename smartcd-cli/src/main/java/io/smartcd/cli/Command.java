package io.smartcd.cli;

import java.io.IOException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** A subcommand: its options, and what it does with them. */
interface Command {
  CommandSpec spec();

  /** Returns the exit code. */
  int run(ParseResult parsed) throws IOException;
}
