package io.github.gapmend.spi.line;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.gapmend.model.Method;
import io.github.gapmend.model.Repair;
import io.github.gapmend.model.Settings;
import io.github.gapmend.testing.Hearing;
import java.util.List;
import org.junit.jupiter.api.Test;

class WarmUpTest {
    @Test
    void warmUp_fillsAShortGapAndALongOne() {
        Hearing hearing = new Hearing();

        WarmUp.run(Settings.defaults(), hearing);

        List<Method> methods = hearing.repairs.stream().map(Repair::method).toList();
        assertEquals(
                List.of(true, false),
                methods.stream().map(Method.JANSSEN::equals).toList(),
                methods.toString());
    }
}
