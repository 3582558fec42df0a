package io.smartcd.core.internal.engine.smartcd;

import io.smartcd.core.internal.problem.Structure;
import io.smartcd.core.internal.run.Engine;
import io.smartcd.core.internal.run.Monitor;
import java.util.Optional;

/**
 * Algorithm 2 of Alacaoglu, Tran-Dinh, Fercoq and Cevher (NIPS 2017) with adaptive restarts, for
 * any f + g + h(Ax).
 *
 * <p>A cycle takes accelerated proximal coordinate steps on f(x) + g(x) + h_β(Ax), where h_β(u) =
 * max_y u·y − h*(y) − β‖y − ẏ‖² / 2. A restart moves ẏ to the maximiser, so each cycle is one
 * inexact step of the method of multipliers. The restart rule, β and the working sets are
 * heuristics, which {@link Safeguard} watches.
 */
public record RestartedSmartCd(Settings settings) implements Engine {
  public static final String NAME = "restarted-smart-cd";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Optional<String> declines(Structure structure) {
    return structure.notLipschitz();
  }

  @Override
  public Run start(Monitor monitor, Start start) {
    return new RestartCycles(monitor, settings, start.point());
  }
}
