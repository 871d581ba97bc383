package dev.driftline.engine.internal.portfolio.statistics;

import dev.driftline.contracts.analysis.LossDistribution;

/** The mean and the standard deviation of {@code count} samples or years. */
public record Moments(double mean, double deviation, int count) {

    /** Of {@code count} values, of which those that are not given are zero. */
    static Moments of(double[] values, int count) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        double mean = sum / count;
        double squares = (count - values.length) * mean * mean;
        for (double value : values) {
            squares += (value - mean) * (value - mean);
        }
        return new Moments(mean, Math.sqrt(squares / (count - 1)), count);
    }

    /** Of an earthquake's samples, from their sum and the sum of their squares. */
    public static Moments ofSamples(double sum, double squares, int samples) {
        return new Moments(
                sum / samples, Math.sqrt(Math.max(0, squares - sum * sum / samples) / (samples - 1)), samples);
    }

    /** Of a year's sum, from the same sums over events. For Poisson events its variance is their squares a year. */
    public static Moments ofEvents(double sum, double squares, int years) {
        return new Moments(sum / years, Math.sqrt(squares / years), years);
    }

    public double standardError() {
        return deviation / Math.sqrt(count);
    }

    /** A distribution of which nothing else is known. */
    public LossDistribution alone() {
        return new LossDistribution(mean, standardError(), deviation, null, null);
    }
}
