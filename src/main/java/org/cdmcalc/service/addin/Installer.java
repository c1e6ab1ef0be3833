package org.cdmcalc.service.addin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.fault.Faults;
import org.cdmcalc.jobs.functions.Functions;
import org.cdmcalc.service.addin.InstallRecord.Kind;
import org.cdmcalc.text.OutputFiles;

/** Brings the add-in into Excel for one user's account, and takes it out again. */
public final class Installer {
  private static final String MAC_KEYCHAIN = "Library/Keychains/login.keychain-db";

  private final Computer computer;
  private final Path keyFolder;
  private final InstallRecord record;

  public Installer(Computer computer, Path keyFolder) {
    this.computer = computer;
    this.keyFolder = keyFolder.toAbsolutePath().normalize();
    this.record = new InstallRecord(this.keyFolder);
  }

  /** Whether this system has an Excel to install into, and not only Excel on the web. */
  public boolean hasExcel() {
    return computer.isWindows() || computer.isMac();
  }

  /**
   * Writes the add-in's folder, trusts the certificate and shows Excel the manifest.
   *
   * @param atLogIn the command to run at log-in; if it is empty, none is run any more
   */
  public Installation install(Path folder, Functions functions, Ports ports, List<String> atLogIn) {
    if (!hasExcel() && atLogIn.isEmpty()) {
      throw new BadInputException(
          "--install",
          "Excel runs on Windows and macOS. Here, leave --install out and follow the steps for the"
              + " web.");
    }
    Path place = folder.toAbsolutePath().normalize();
    noteIfNew(keyFolder.resolve(LocalCertificate.KEY_FILE));
    Installation.FILES.forEach(name -> noteIfNew(place.resolve(name)));
    LocalCertificate certificate = LocalCertificate.in(keyFolder, Instant.now());
    Installation written = Installation.write(place, functions, ports, certificate);
    if (hasExcel()) {
      require(trusting(place.resolve(Installation.CERTIFICATE).toString()));
      record.add(Kind.CERTIFICATE, certificate.fingerprint());
      register(place.resolve(Addin.MANIFEST));
    }
    Faults.throwIfAny(undo(Kind.LOG_IN_FILE, Installer::deleted));
    if (!atLogIn.isEmpty()) {
      LogInFiles.running(atLogIn, computer, keyFolder).forEach(this::writeLogInFile);
    }
    return written;
  }

  /** Goes on after a failure, which stays on record. Returns false if nothing was installed. */
  public boolean uninstall() {
    if (record.isEmpty()) {
      return false;
    }
    List<Fault> faults = new ArrayList<>(undo(Kind.LOG_IN_FILE, Installer::deleted));
    faults.addAll(undo(Kind.REGISTRY_VALUE, this::unregistered));
    faults.addAll(undo(Kind.CERTIFICATE, print -> computer.runs().test(distrusting(print))));
    faults.addAll(undo(Kind.FILE, Installer::deleted));
    Faults.throwIfAny(faults);
    deleted(record.file().toString());
    // A folder that has gained other files stays.
    record.all(Kind.FOLDER).forEach(Installer::deleted);
    return true;
  }

  private void noteIfNew(Path file) {
    if (Files.notExists(file)) {
      record.addFile(Kind.FILE, file);
    }
  }

  private List<String> trusting(String file) {
    return computer.isWindows()
        ? List.of("certutil", "-user", "-addstore", "Root", file)
        : List.of("security", "add-trusted-cert", "-p", "ssl", "-k", keychain(), file);
  }

  /** By fingerprint, since other programs' certificates are called localhost too. */
  private List<String> distrusting(String fingerprint) {
    return computer.isWindows()
        ? List.of("certutil", "-user", "-delstore", "Root", fingerprint)
        : List.of("security", "delete-certificate", "-t", "-Z", fingerprint, keychain());
  }

  private String keychain() {
    return computer.home().resolve(MAC_KEYCHAIN).toString();
  }

  private void register(Path manifest) {
    if (computer.isWindows()) {
      require(reg("add", Addin.ID, "/t", "REG_SZ", "/d", manifest.toString(), "/f"));
      record.add(Kind.REGISTRY_VALUE, Addin.ID);
    } else {
      Path copy = computer.home().resolve(Installation.MAC_ADDINS).resolve("cdmcalc.xml");
      record.addFile(Kind.FILE, copy);
      OutputFiles.write(copy, out -> Files.copy(manifest, out));
    }
  }

  /** Deleting also fails if the value is gone already. */
  private boolean unregistered(String name) {
    return computer.runs().test(reg("delete", name, "/f"))
        || !computer.runs().test(reg("query", name));
  }

  private static List<String> reg(String action, String name, String... more) {
    List<String> command =
        new ArrayList<>(List.of("reg", action, Installation.DEVELOPER_KEY, "/v", name));
    command.addAll(List.of(more));
    return command;
  }

  private void writeLogInFile(Path file, String text) {
    record.addFile(Kind.LOG_IN_FILE, file);
    OutputFiles.write(file, out -> out.write(text.getBytes(UTF_8)));
    if (text.startsWith("#!")) {
      file.toFile().setExecutable(true);
    }
  }

  private void require(List<String> command) {
    if (!computer.runs().test(command)) {
      throw new BadInputException(
          "--install",
          "The program "
              + command.get(0)
              + " failed, or you answered No. Try again, or run cdmcalc addin without --install and"
              + " follow its steps. cdmcalc addin --uninstall undoes what was done so far.");
    }
  }

  private List<Fault> undo(Kind kind, Predicate<String> undone) {
    List<Fault> faults = new ArrayList<>();
    for (String name : record.all(kind)) {
      if (undone.test(name)) {
        record.remove(name);
      } else {
        faults.add(
            new Fault(
                kind == Kind.CERTIFICATE ? "the certificate " + name : name,
                "It could not be removed. Try again, or remove it by hand and delete its line in "
                    + record.file()
                    + "."));
      }
    }
    return faults;
  }

  private static boolean deleted(String path) {
    try {
      Files.deleteIfExists(Path.of(path));
      return true;
    } catch (IOException e) {
      return false;
    }
  }
}
