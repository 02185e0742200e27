package io.github.gapmend;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleNameEndingWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** Reads the compiled classes, so that a use without an import counts too. */
class PackageOrderTest {
    private static final String ROOT = "io.github.gapmend";
    private static final List<String> FROM_THE_BOTTOM =
            List.of("log", "model pcm dsp", "detect fill", "engine retime", "stream", "file", "", "report", "cli spi");
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .importUrl(Gapmend.class.getProtectionDomain().getCodeSource().getLocation());

    @Test
    void eachPackage_usesOnlyThoseBelowIt() {
        Set<String> forbidden = new TreeSet<>();
        for (JavaClass user : CLASSES) {
            for (Dependency use : user.getDirectDependenciesFromSelf()) {
                JavaClass used = use.getTargetClass().getBaseComponentType();
                if (used.getName().startsWith(ROOT)
                        && !topOf(used).equals(topOf(user))
                        && layerOf(used) >= layerOf(user)) {
                    forbidden.add(user.getName() + " uses " + used.getName());
                }
            }
        }

        assertEquals(Set.of(), forbidden);
        assertTrue(CLASSES.contain(Gapmend.class));
    }

    @Test
    void subpackages_formNoCycle() {
        slices().matching(ROOT + ".(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void engine_namesNoDetectorAndNoMethod() {
        noClasses()
                .that()
                .resideInAPackage(ROOT + ".engine..")
                .should()
                .dependOnClassesThat(resideInAnyPackage(ROOT + ".detect.*..", ROOT + ".fill.*..")
                        .and(not(simpleNameEndingWith("Selector"))))
                .check(CLASSES);
    }

    @Test
    void onlyTheCommandLine_canStartAProcess() {
        noClasses()
                .that()
                .resideOutsideOfPackages(ROOT + ".cli..", ROOT + ".file.ffmpeg")
                .should()
                .dependOnClassesThat(resideInAnyPackage(ROOT + ".file.ffmpeg").or(simpleNameEndingWith("Process")))
                .check(CLASSES);
    }

    private static String topOf(JavaClass type) {
        return type.getPackageName().substring(ROOT.length()).replaceFirst("^\\.(\\w+).*", "$1");
    }

    private static int layerOf(JavaClass type) {
        for (int layer = 0; layer < FROM_THE_BOTTOM.size(); layer++) {
            if (List.of(FROM_THE_BOTTOM.get(layer).split(" ")).contains(topOf(type))) {
                return layer;
            }
        }
        throw new AssertionError(type.getPackageName() + " has no place in the order");
    }
}
