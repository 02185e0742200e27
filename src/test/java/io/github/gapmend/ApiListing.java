package io.github.gapmend;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/** Lists what a program can link against, one line for each class, supertype and member. */
public final class ApiListing {
    private ApiListing() {}

    /** Prints the listing of the classes named in a file, to record a release: see CONTRIBUTING.md. */
    public static void main(String[] args) throws IOException, ClassNotFoundException {
        of(Files.readAllLines(Path.of(args[0]))).forEach(System.out::println);
    }

    static SortedSet<String> of(List<String> classNames) throws ClassNotFoundException {
        SortedSet<String> lines = new TreeSet<>();
        for (String name : classNames) {
            add(Class.forName(name), lines);
        }
        return lines;
    }

    @SuppressWarnings("EnumOrdinal")
    private static void add(Class<?> type, SortedSet<String> lines) {
        String prefix = type.getName() + ": ";
        lines.add(prefix + Modifier.toString(type.getModifiers()));
        lines.add(prefix + "extends " + type.getGenericSuperclass());
        for (Type implemented : type.getGenericInterfaces()) {
            lines.add(prefix + "implements " + implemented.getTypeName());
        }
        if (type.isEnum()) {
            // A program may have stored an ordinal.
            for (Object constant : type.getEnumConstants()) {
                Enum<?> value = (Enum<?>) constant;
                lines.add(prefix + value.name() + " is number " + value.ordinal() + ", spelled " + value);
            }
        }
        List<Member> members = new ArrayList<>(List.of(type.getDeclaredConstructors()));
        members.addAll(List.of(type.getDeclaredMethods()));
        members.addAll(List.of(type.getDeclaredFields()));
        for (Member member : members) {
            if (isVisible(member.getModifiers()) && !member.isSynthetic()) {
                String signature =
                        member instanceof Executable call ? call.toGenericString() : ((Field) member).toGenericString();
                lines.add(prefix + signature.replace(type.getName() + ".", "").replace("synchronized ", ""));
            }
        }
        for (Class<?> nested : type.getDeclaredClasses()) {
            if (isVisible(nested.getModifiers())) {
                add(nested, lines);
            }
        }
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }
}
