package io.github.gapmend.fill.ar;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.github.gapmend.dsp.lpc.ArModel;
import io.github.gapmend.dsp.lpc.Burg;
import io.github.gapmend.fill.Span;
import io.github.gapmend.testing.Sounds;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GapSolverTest {
    private static final int FRAMES = 400;

    static Stream<List<Span>> layouts() {
        return Stream.of(
                List.of(new Span(200, 201)),
                List.of(new Span(150, 230)),
                List.of(new Span(100, 120), new Span(125, 130), new Span(140, 160), new Span(300, 303)),
                List.of(new Span(40, 200), new Span(210, 360)),
                List.of(new Span(360, 390)),
                List.of(new Span(340, 355), new Span(370, FRAMES)));
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void solution_hasTheLeastSquaredError(List<Span> gaps) {
        double[] x = Sounds.sum(Sounds.chord(2, 8000, FRAMES), Sounds.noise(0.02, 1, FRAMES));
        ArModel model = Burg.fit(x, 0, FRAMES, 32);
        gaps.forEach(gap -> Arrays.fill(x, gap.start(), gap.end(), 0));
        double[] expected = leastSquares(x, gaps, model.coefficients());

        GapSolver.solve(new double[][] {x}, gaps, model);

        assertArrayEquals(expected, x, 1e-3);
    }

    private static double[] leastSquares(double[] damaged, List<Span> gaps, double[] filter) {
        int[] lost = gaps.stream()
                .flatMapToInt(gap -> IntStream.range(gap.start(), gap.end()))
                .toArray();
        double[][] effect = new double[FRAMES][lost.length];
        double[] target = new double[FRAMES];
        for (int t = filter.length - 1; t < FRAMES; t++) {
            for (int lag = 0; lag < filter.length; lag++) {
                target[t] -= filter[lag] * damaged[t - lag];
                int unknown = Arrays.binarySearch(lost, t - lag);
                if (unknown >= 0) {
                    effect[t][unknown] = filter[lag];
                }
            }
        }
        double[] solution = new QRDecomposition(new Array2DRowRealMatrix(effect))
                .getSolver()
                .solve(new ArrayRealVector(target))
                .toArray();
        double[] filled = damaged.clone();
        for (int i = 0; i < lost.length; i++) {
            filled[lost[i]] = solution[i];
        }
        return filled;
    }
}
