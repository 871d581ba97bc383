package dev.driftline.engine.internal.finance;

import java.util.Arrays;

/**
 * Applies treaties to the insured {@link Claims} of one sample, stage by stage. A treaty's recovery is shared among its risks by
 * what each brings to it, and among a risk's claims by their loss. It belongs to one thread.
 */
final class TreatyStages {
    private final CompiledTerms.Treaties terms;
    private final int stages;
    private final IndexSet risks;
    private final IndexSet treaties;

    /** For each risk its loss, and then the share of it that is recovered. */
    private final double[] byRisk;

    /** For each treaty what its risks bring to it, and then the share of that which it pays. */
    private final double[] byTreaty;

    TreatyStages(CompiledTerms.Treaties terms) {
        this.terms = terms;
        stages = Arrays.stream(terms.riskStages()).max().orElse(-1) + 1;
        byRisk = new double[terms.riskTreaties().length];
        byTreaty = new double[terms.terms().length / CompiledTerms.TREATY_SIZE];
        risks = new IndexSet(byRisk.length);
        treaties = new IndexSet(byTreaty.length);
    }

    /** Turns each claim's insured loss into its net loss. */
    void apply(Claims claims) {
        for (int k = 0; stages > 0 && k < claims.size; k++) {
            claims.cursors[k] = terms.firstRisk()[claims.covers[k]];
        }
        for (int stage = 0; stage < stages; stage++) {
            sumRisks(claims, stage);
            recover();
            deduct(claims);
            for (int i = 0; i < risks.size(); i++) {
                byRisk[risks.get(i)] = 0;
            }
            for (int i = 0; i < treaties.size(); i++) {
                byTreaty[treaties.get(i)] = 0;
            }
            risks.clear();
            treaties.clear();
        }
    }

    /** Leaves in each claim's step where its risks of this stage end. */
    private void sumRisks(Claims claims, int stage) {
        int[] first = terms.firstRisk();
        int[] coverRisks = terms.coverRisks();
        int[] riskStages = terms.riskStages();
        for (int k = 0; k < claims.size; k++) {
            int at = claims.cursors[k];
            for (int end = first[claims.covers[k] + 1]; at < end && riskStages[coverRisks[at]] == stage; at++) {
                risks.add(coverRisks[at]);
                byRisk[coverRisks[at]] += claims.loss[k];
            }
            claims.steps[k] = at;
        }
    }

    private void recover() {
        double[] numbers = terms.terms();
        int[] riskTreaties = terms.riskTreaties();
        for (int i = 0; i < risks.size(); i++) {
            int risk = risks.get(i);
            int treaty = riskTreaties[risk];
            int at = treaty * CompiledTerms.TREATY_SIZE;
            double ceded = Step.band(terms.riskCeded()[risk] * byRisk[risk], numbers[at], numbers[at + 1]);
            byRisk[risk] = ceded == 0 ? 0 : ceded / byRisk[risk];
            treaties.add(treaty);
            byTreaty[treaty] += ceded;
        }
        for (int i = 0; i < treaties.size(); i++) {
            int treaty = treaties.get(i);
            int at = treaty * CompiledTerms.TREATY_SIZE;
            double paid = numbers[at + 4] * Step.band(byTreaty[treaty], numbers[at + 2], numbers[at + 3]);
            byTreaty[treaty] = paid == 0 ? 0 : paid / byTreaty[treaty];
        }
        for (int i = 0; i < risks.size(); i++) {
            byRisk[risks.get(i)] *= byTreaty[riskTreaties[risks.get(i)]];
        }
    }

    private void deduct(Claims claims) {
        int[] coverRisks = terms.coverRisks();
        for (int k = 0; k < claims.size; k++) {
            double kept = 1;
            for (int at = claims.cursors[k]; at < claims.steps[k]; at++) {
                kept -= byRisk[coverRisks[at]];
            }
            claims.cursors[k] = claims.steps[k];
            claims.loss[k] *= kept > 0 ? kept : 0;
        }
    }
}
