package dev.vmpager.internal.cli.terminal;

import dev.vmpager.internal.text.BadInputException;
import dev.vmpager.internal.text.WholeFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A file that a command is to write, checked before the work begins. */
public record OutputFile(Path path) {
    /** Throws {@link BadInputException} if the file cannot be written, or is one of the command's other files. */
    public static OutputFile checked(Path path, List<Path> others) {
        try {
            for (Path other : others) {
                if (path.toAbsolutePath()
                                .normalize()
                                .equals(other.toAbsolutePath().normalize())
                        || (Files.exists(path) && Files.exists(other) && Files.isSameFile(path, other))) {
                    throw new BadInputException(
                            "cannot write " + path + ": the command also uses it for something else");
                }
            }
            WholeFile.checkWritable(path);
            return new OutputFile(path);
        } catch (IOException e) {
            throw new BadInputException("cannot write " + path + ": " + BadInputException.reason(e), e);
        }
    }

    public void write(WholeFile.Content content) throws IOException {
        try {
            WholeFile.write(path, content);
        } catch (IOException e) {
            throw new IOException("cannot write " + path + ": " + BadInputException.reason(e), e);
        }
    }
}
