package io.github.gapmend.fill.sinusoidal;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs a test at a telephone's, a CD's and a studio's sample rate. */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@ParameterizedTest(name = "{0} Hz")
@ValueSource(doubles = {8000, 44_100, 96_000})
@interface AtEveryRate {}
