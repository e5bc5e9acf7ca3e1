package org.gclab.launcher.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.gclab.launcher.shell.JarChanges.Changes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class JarChangesTest {
    private static final Changes NONE = new Changes(List.of(), List.of());

    @TempDir
    Path folder;

    @Test
    void jarIsReportedOnceWhenItHasStoppedGrowing() throws IOException {
        JarChanges changes = new JarChanges(folder);
        Path jar = Files.writeString(folder.resolve("a.jar"), "first half");
        assertThat(changes.next()).isEqualTo(NONE);
        Files.writeString(jar, ", second half", StandardOpenOption.APPEND);
        assertThat(changes.next()).isEqualTo(NONE);
        assertThat(changes.next()).isEqualTo(new Changes(List.of(), List.of(jar)));
        assertThat(changes.next()).isEqualTo(NONE);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void jarRewrittenWithItsOldSizeAndDateHasChanged() throws IOException {
        FileTime date = FileTime.fromMillis(1_000_000);
        Path jar = Files.setLastModifiedTime(Files.writeString(folder.resolve("a.jar"), "version 1"), date);
        JarChanges changes = new JarChanges(folder);
        Object before = Files.getAttribute(jar, "unix:ctime");
        // The file system's clock may not have ticked yet.
        do {
            Files.setLastModifiedTime(Files.writeString(jar, "version 2"), date);
        } while (Files.getAttribute(jar, "unix:ctime").equals(before));

        assertThat(changes.next()).isEqualTo(NONE);
        assertThat(changes.next()).isEqualTo(new Changes(List.of(), List.of(jar)));
    }

    @Test
    void jarThatIsDeletedAndWrittenAgainWasNeverGone() throws IOException {
        Path jar = Files.writeString(folder.resolve("a.jar"), "old");
        JarChanges changes = new JarChanges(folder);
        Files.delete(jar);
        assertThat(changes.next()).isEqualTo(NONE);
        Files.writeString(jar, "newer");
        assertThat(changes.next()).isEqualTo(NONE);
        assertThat(changes.next()).isEqualTo(new Changes(List.of(), List.of(jar)));
    }

    @Test
    void jarsGoWithTheirFolder() throws IOException {
        Path inner = Files.createDirectory(folder.resolve("a,$b"));
        Path jar = Files.writeString(inner.resolve("a.jar"), "");
        JarChanges changes = new JarChanges(inner);
        Files.delete(jar);
        Files.delete(inner);
        assertThat(changes.next()).isEqualTo(NONE);
        assertThat(changes.next()).isEqualTo(new Changes(List.of(jar), List.of()));
        assertThat(changes.jars()).isEmpty();
    }

    @Test
    void onlyVisibleFilesNamedAsJarsCount() throws IOException {
        Path upper = Files.writeString(folder.resolve("B.JAR"), "");
        Files.writeString(folder.resolve("._B.JAR"), "");
        Files.writeString(folder.resolve("c.jar.part"), "");
        Files.createDirectory(folder.resolve("d.jar"));
        JarChanges changes = new JarChanges(folder);
        assertThat(changes.jars()).containsExactly(upper);
        assertThat(changes.next()).isEqualTo(NONE);
    }
}
