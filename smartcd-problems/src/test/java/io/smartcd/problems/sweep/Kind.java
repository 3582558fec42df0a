package io.smartcd.problems.sweep;

import java.util.Random;
import java.util.SplittableRandom;

/** The kinds of random problem. */
enum Kind {
  SVM,
  SVR,
  LASSO,
  GROUP_LASSO,
  CONSTRAINED_LASSO,
  LOGISTIC,
  QUANTILE,
  TV,
  ISOTROPIC_TV,
  TREND,
  LP,
  QP,
  CUSTOM,
  POISSON,
  GAMMA,
  TWEEDIE,
  MULTINOMIAL;

  /** Returns a case, which is the same problem under every disguise. */
  Case<?> draw(int seed, Disguise disguise) {
    Random random = new Random(new SplittableRandom(100L * seed + ordinal()).nextLong());
    double t = disguise.targetUnit();
    return switch (this) {
      case SVM -> LinearCases.svm(random, disguise);
      case SVR -> LinearCases.svr(random, disguise);
      case LASSO -> new PenalisedCase(random, disguise).lasso(t, false, false);
      case GROUP_LASSO -> new PenalisedCase(random, disguise).lasso(t, true, false);
      case CONSTRAINED_LASSO -> new PenalisedCase(random, disguise).lasso(t, seed % 4 == 0, true);
      case LOGISTIC -> new PenalisedCase(random, disguise).logistic();
      case QUANTILE -> LinearCases.quantile(random, disguise);
      case TV -> LinearCases.totalVariation(random, disguise, false);
      case ISOTROPIC_TV -> LinearCases.totalVariation(random, disguise, true);
      case TREND -> LinearCases.trend(random, disguise);
      case LP -> new ProgramCase(random, false).disguised(disguise);
      case QP -> new ProgramCase(random, true).disguised(disguise);
      case CUSTOM -> new PlantedCase(random, disguise).build();
      case POISSON, GAMMA, TWEEDIE, MULTINOMIAL -> new GlmCase(this, random, disguise).build();
    };
  }
}
