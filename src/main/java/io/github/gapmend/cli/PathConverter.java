package io.github.gapmend.cli;

import io.github.gapmend.cli.io.Messages;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a file name from the command line, and refuses those that Java would take for something else. */
class PathConverter implements ITypeConverter<Path> {
    @Override
    public Path convert(String name) {
        // An unset shell variable would otherwise stand for the whole working folder.
        if (name.isEmpty()) {
            throw new TypeConversionException("the name is empty");
        }
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new TypeConversionException(name + ": " + Messages.cause(e));
        }
    }

    /** For a file to be written. A path forgets its last slash, so "fixed/" would become a file named "fixed". */
    static final class ForFile extends PathConverter {
        @Override
        public Path convert(String name) {
            if (name.endsWith("/") || name.endsWith(File.separator)) {
                throw new TypeConversionException(name + " names a folder, and a file is needed");
            }
            return super.convert(name);
        }
    }
}
