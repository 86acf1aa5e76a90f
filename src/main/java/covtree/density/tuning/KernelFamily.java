package covtree.density.tuning;

/** The kinds of kernel that {@code auto} blends, from the plainest to the freest. */
public enum KernelFamily {
  /** An even level over the domain. */
  FLAT,

  /** A Gaussian blur of one width. */
  BLUR,

  /** Round kernels, each fitted to about k points. */
  ROUND,

  /** Ellipsoidal kernels, each fitted to about k points. */
  SHAPED;

  /** Whether its kernels are fitted by EM. */
  boolean isFitted() {
    return this == ROUND || this == SHAPED;
  }
}
