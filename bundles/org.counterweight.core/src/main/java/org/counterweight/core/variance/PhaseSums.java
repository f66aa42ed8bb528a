package org.counterweight.core.variance;

import java.util.ArrayList;
import java.util.List;

/**
 * The quadratic forms that make up each phase's component of the variance.
 *
 * <pre>
 *   V_j = Q(D_j, z_j) - Σ_{i > j} Q(D_j ∘ (1 - D_{j+1}) ∘ ... ∘ (1 - D_{i-1}) ∘ D_i, z_i)
 * </pre>
 *
 * <p>The first term is the one-phase formula, and the others take out the noise of later phases
 * that z_j carries. El-Beshir's form is V_j = Q(D_j ∘ (1 - D_{j+1}) ∘ ... ∘ (1 - D_J), W ℓ_j).
 */
final class PhaseSums {
  /** The form sign · Q(kernel, vector of the phase {@code saved}) counts towards a component. */
  record Part(int component, int saved, double sign, Kernel kernel) {}

  private PhaseSums() {}

  static List<Part> of(List<Kernel> kernels, Form form) {
    List<Part> parts = new ArrayList<>();
    for (int j = 0; j < kernels.size(); j++) {
      Kernel kernel = kernels.get(j);
      if (form == Form.EL_BESHIR) {
        for (Kernel later : kernels.subList(j + 1, kernels.size())) {
          kernel = kernel.timesComplementOf(later);
        }
        parts.add(new Part(j, j, 1, kernel));
        continue;
      }
      parts.add(new Part(j, j, 1, kernel));
      for (int i = j + 1; i < kernels.size(); i++) {
        Kernel product = kernel.times(kernels.get(i));
        parts.add(new Part(j, i, -1, product));
        if (i + 1 < kernels.size()) {
          kernel = kernel.minus(product);
        }
      }
    }
    return List.copyOf(parts);
  }
}
