package io.github.gapmend.fill.forward;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyBoolean;
import static org.mockito.ArgumentMatchers.anyInt;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.mockConstruction;

import io.github.gapmend.testing.Pcm16;
import io.github.gapmend.testing.Take;
import io.github.gapmend.testing.Warnings;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.MockedConstruction;
import org.mockito.stubbing.Answer;

class FailedExtrapolationTest {
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void modelThatThrowsOrIsNotFinite_fadesFromTheLastSample(boolean throwing) {
        Answer<Void> fault = call -> {
            if (throwing) {
                throw new IllegalStateException();
            }
            Arrays.fill(call.<double[][]>getArgument(0)[0], Double.NaN);
            return null;
        };
        try (Warnings warnings = new Warnings();
                MockedConstruction<TwoBandExtrapolator> models = mockConstruction(
                        TwoBandExtrapolator.class,
                        (model, context) ->
                                doAnswer(fault).when(model).write(any(), anyInt(), anyInt(), anyBoolean()))) {
            double[] repaired = Pcm16.decode(Take.of(1, 8000).losing(4000, 4080).repaired(Take.within(0)), 2)[0];

            assertTrue(Math.abs(repaired[3999]) > 0.01);
            assertEquals(repaired[3999], repaired[4000], 0.001);
            assertArrayEquals(new double[40], Arrays.copyOfRange(repaired, 4040, 4080));
            assertEquals(1, models.constructed().size());
            assertEquals(1, warnings.messages().size());
        }
    }
}
