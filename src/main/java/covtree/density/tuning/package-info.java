/**
 * Chooses among kernels by cross-validation.
 *
 * <pre>
 * CrossValidationFolds -> HeldOutPoints -> CandidateSearch -> BlendWeights -> ChosenBlend
 * </pre>
 *
 * <p>A <i>trial</i> holds one fold out and trains on the rest. A <i>candidate</i> is one family of
 * kernels at one scale. Its <i>columns</i>, one for each stratum, hold the density that it gives
 * each held-out point. The <i>blend</i> is the weighted sum of columns that has the highest
 * likelihood. Log-likelihoods are in nats.
 */
@NullMarked
package covtree.density.tuning;

import org.jspecify.annotations.NullMarked;
