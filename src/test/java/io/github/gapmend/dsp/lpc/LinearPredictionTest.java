package io.github.gapmend.dsp.lpc;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.gapmend.dsp.Fft;
import io.github.gapmend.dsp.Vectors;
import io.github.gapmend.dsp.linear.ToeplitzInverse;
import io.github.gapmend.testing.Sounds;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinearPredictionTest {
    private static final double[] MUSIC = Sounds.chord(1, 8000, 3000);

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 64, 65, 128, 333})
    void schur_solvesTheYuleWalkerEquations(int order) {
        double[] r = Fft.autocorrelation(MUSIC, 0, MUSIC.length, order);
        double[] predictor = solveToeplitz(r, Arrays.copyOfRange(r, 1, order + 1));

        ArModel model = SchurSolver.solve(r, order);

        for (int lag = 1; lag <= order; lag++) {
            assertEquals(-predictor[lag - 1], model.coefficients()[lag], 1e-7);
        }
        assertEquals(r[0] - Vectors.dot(predictor, 0, r, 1, order), model.errorPower(), 1e-9);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 9, 64, 200})
    void toeplitzInverse_agreesWithElimination(int size) {
        double[] row = Fft.autocorrelation(Sounds.noise(1, 5, 40), 0, 40, 39);
        double[] target = Sounds.noise(1, 6, size);

        double[] solved = new double[size];
        new ToeplitzInverse(row, size).multiply(target, 0, solved);

        assertArrayEquals(solveToeplitz(Arrays.copyOf(row, Math.max(40, size)), target), solved, 1e-9);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 17, 150})
    void burg_agreesWithTheDefinition(int order) {
        List<double[]> segments = List.of(Arrays.copyOf(MUSIC, 900), Arrays.copyOfRange(MUSIC, 2000, 2151));

        assertArrayEquals(
                burgByDefinition(segments, order), Burg.fit(segments, order).coefficients(), 1e-3);
    }

    @Test
    void reusedBurg_agreesWithTheDefinitionEachTime() {
        double[][] channels = {Sounds.chord(2, 8000, 6000), Sounds.chord(3, 8000, 6000)};
        Burg burg = new Burg(60, 2);
        for (int[] fit : new int[][] {{100, 6000, 60}, {7, 300, 17}, {0, 9, 60}, {5, 5, 60}}) {
            burg.fitShared(channels, fit[0], fit[1], fit[2]);

            int order = Math.min(fit[2], (fit[1] - fit[0]) / 2);
            List<double[]> segments = List.of(
                    Arrays.copyOfRange(channels[0], fit[0], fit[1]), Arrays.copyOfRange(channels[1], fit[0], fit[1]));
            assertArrayEquals(
                    burgByDefinition(segments, order), Arrays.copyOf(burg.coefficients(), burg.order() + 1), 1e-3);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 30})
    void analysis_givesTheErrorsAndGoesOnAsTheModelDoes(int order) {
        ArModel model = Burg.fit(MUSIC, 0, 1000, order);
        AllPoleFilter filter = new AllPoleFilter(40);
        double[] errors = new double[101];

        filter.start(model.coefficients(), order);
        filter.analyse(MUSIC, 1000, errors, errors.length);

        assertArrayEquals(model.errors(MUSIC, 899, 1000), errors, 1e-10);
        assertArrayEquals(model.extrapolate(MUSIC, 1000, 50), filter.respond(new double[50]), 1e-10);
    }

    @Test
    void burg_findsThePowerOfTheNoiseThatDrivesAResonance() {
        ArModel resonance = new ArModel(new double[] {1, -1.6, 0.9}, 0);
        double[] x = new AllPoleFilter(resonance, new double[0], 0).respond(Sounds.noise(0.01, 3, 20_000));

        ArModel fitted = Burg.fit(x, 0, x.length, 2);

        assertArrayEquals(resonance.coefficients(), fitted.coefficients(), 0.01);
        assertEquals(1e-4, fitted.errorPower(), 3e-6);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 30})
    void errors_undoTheResponse_howeverItIsDivided(int order) {
        ArModel model = Burg.fit(MUSIC, 0, 1000, order);
        double[] excitation = Sounds.noise(0.01, 4, 500);
        double[] x = Arrays.copyOf(MUSIC, 1500);
        AllPoleFilter filter = new AllPoleFilter(model, x, 1000);
        for (int done = 0, count = 0; done < 500; done += count) {
            count = Math.min(count + 1, 500 - done);
            double[] response = filter.respond(Arrays.copyOfRange(excitation, done, done + count));
            System.arraycopy(response, 0, x, 1000 + done, count);
        }

        assertArrayEquals(excitation, model.errors(x, 1000, 1500), 1e-10);
    }

    @Test
    void longExtrapolation_followsThePlainRecursion() {
        ArModel model = Burg.fit(MUSIC, 0, 1000, 200);
        for (int known : new int[] {0, 70, 1000}) {
            double[] x = Arrays.copyOf(Arrays.copyOf(MUSIC, known), known + 500);
            for (int i = known; i < x.length; i++) {
                for (int lag = 1; lag <= Math.min(i, 200); lag++) {
                    x[i] -= model.coefficients()[lag] * x[i - lag];
                }
            }

            assertArrayEquals(Arrays.copyOfRange(x, known, x.length), model.extrapolate(MUSIC, known, 500), 1e-9);
        }
    }

    @Test
    void pureToneOfFarTooHighAnOrder_goesOnUnchanged() {
        double[] tone = Sounds.sine(997, 0.9, 44_100, 9000);

        double[] continued = Burg.fit(tone, 0, 8000, 1000).extrapolate(tone, 8000, 1000);

        assertArrayEquals(Arrays.copyOfRange(tone, 8000, 9000), continued, 1e-3);
    }

    private static double[] solveToeplitz(double[] row, double[] target) {
        double[][] matrix = new double[target.length][target.length];
        for (int i = 0; i < target.length; i++) {
            for (int j = 0; j < target.length; j++) {
                matrix[i][j] = row[Math.abs(i - j)];
            }
        }
        return new LUDecomposition(new Array2DRowRealMatrix(matrix))
                .getSolver()
                .solve(new ArrayRealVector(target))
                .toArray();
    }

    private static double[] burgByDefinition(List<double[]> segments, int order) {
        double[] a = new double[order + 1];
        a[0] = 1;
        for (int k = 1; k <= order; k++) {
            double cross = 0;
            double energy = 0;
            for (double[] x : segments) {
                for (int t = k; t < x.length; t++) {
                    double forward = 0;
                    double backward = 0;
                    for (int i = 0; i < k; i++) {
                        forward += a[i] * x[t - i];
                        backward += a[i] * x[t - k + i];
                    }
                    cross += forward * backward;
                    energy += forward * forward + backward * backward;
                }
            }
            double[] lower = a.clone();
            for (int i = 1; i <= k; i++) {
                a[i] -= 2 * cross / energy * lower[k - i];
            }
        }
        return a;
    }
}
