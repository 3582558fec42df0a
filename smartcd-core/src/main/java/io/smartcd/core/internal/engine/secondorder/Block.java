package io.smartcd.core.internal.engine.secondorder;

import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.CoupledRows;
import io.smartcd.core.internal.problem.LossRows;
import java.util.ArrayList;
import java.util.List;

/** The nodes in [from, to) of a function of several: a group of g or h, or a smooth function. */
record Block(int from, int to) {
  /** Returns the groups, then the vector losses, then one block for any functions of all of x. */
  static List<Block> of(CompiledProblem problem) {
    List<Block> all = new ArrayList<>();
    problem.g().groups().forEach(group -> all.add(new Block(group.from(), group.to())));
    for (CoupledRows term : problem.coupled()) {
      int first = problem.variables() + problem.lossRows() + term.offset();
      term.h()
          .groups()
          .forEach(group -> all.add(new Block(first + group.from(), first + group.to())));
    }
    for (LossRows loss : problem.losses()) {
      int first = problem.variables() + loss.offset();
      if (loss.vector() != null) {
        all.add(new Block(first, first + loss.size()));
      }
    }
    if (!problem.functions().isEmpty()) {
      all.add(new Block(0, problem.variables()));
    }
    return all;
  }

  int size() {
    return to - from;
  }
}
