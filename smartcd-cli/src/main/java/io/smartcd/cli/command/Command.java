package io.smartcd.cli.command;

import java.io.IOException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** A subcommand: its options, and what it does with them. */
public interface Command {
  CommandSpec spec();

  /** Returns the exit code. */
  int run(ParseResult parsed) throws IOException;
}
