package org.cdmcalc.service.addin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.GroupPrincipal;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.cdmcalc.jobs.functions.Functions;
import org.cdmcalc.jobs.functions.Signature;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstallationTest {
  @TempDir Path scratch;

  @Test
  void theCommandWritesTheFilesButNotTheKeyAndGivesTheSteps() throws Exception {
    Path folder = scratch.resolve("my add-in");
    Cli cli = Cli.run("addin", "-o", folder, "--port", 9000, "--certificate-folder", scratch);
    assertThat(cli.out())
        .contains(folder.toString(), "cdmcalc serve --port 9000", "Windows", "Mac", "on the web");
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder(
            "manifest.xml", "localhost.crt", "cdmcalc.bas", "cdmcalc-mac.bas");
    assertThat(folder.resolve("localhost.crt"))
        .content()
        .startsWith("-----BEGIN CERTIFICATE")
        .doesNotContain("KEY-");
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("manifest.xml").toFile())
                .getElementsByTagName("Id")
                .item(0)
                .getTextContent())
        .isEqualTo(Addin.ID);
    String module = Files.readString(folder.resolve("cdmcalc.bas"), StandardCharsets.US_ASCII);
    assertThat(module).contains("http://127.0.0.1:9000/").doesNotContainPattern("[^\r]\n");
    assertThat(module.lines()).as("VBA's longest line").allMatch(line -> line.length() < 1024);
    assertThat(
            Pattern.compile("Public Function (\\w+)")
                .matcher(module)
                .results()
                .map(found -> found.group(1)))
        .containsExactlyElementsOf(
            new Functions(Draft.CATALOGUE).signatures().stream().map(Signature::name).toList());
  }

  @Test
  void onWindowsTheKeyIsForItsOwnerAndTheUserAlone() throws IOException {
    UserPrincipal user = () -> "ANA\\ana";
    GroupPrincipal administrators = () -> "BUILTIN\\Administrators";
    assertThat(givenAccess(user, Optional.of(user))).containsExactly(user);
    assertThat(givenAccess(user, Optional.empty())).containsExactly(user);
    assertThat(givenAccess(administrators, Optional.of(user)))
        .containsExactly(administrators, user);
    assertThat(givenAccess(administrators, Optional.empty())).as("left as it was").isEmpty();
  }

  private List<UserPrincipal> givenAccess(UserPrincipal owner, Optional<UserPrincipal> user)
      throws IOException {
    List<Object> set = new ArrayList<>();
    LocalCertificate.restrictToOwner(
        (AclFileAttributeView)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {AclFileAttributeView.class},
                (view, method, given) ->
                    method.getName().equals("getOwner") ? owner : set.addAll((List<?>) given[0])),
        user);
    return set.stream().map(entry -> ((AclEntry) entry).principal()).toList();
  }

  @Test
  void theCertificateIsForLocalhostAloneAndCannotSign() throws Exception {
    X509Certificate made = LocalCertificate.in(scratch, Instant.now()).certificate();
    assertThat(made.getBasicConstraints()).isEqualTo(-1);
    assertThat(made.getKeyUsage()[5]).as("keyCertSign").isFalse();
    assertThat(made.getSubjectAlternativeNames())
        .map(name -> name.get(1).toString())
        .containsExactly("localhost", "127.0.0.1");
    Needs.require(
        FileSystems.getDefault().supportedFileAttributeViews().contains("posix"),
        "POSIX permissions");
    assertThat(Files.getPosixFilePermissions(scratch.resolve(LocalCertificate.KEY_FILE)))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
  }

  @Test
  void theCertificateIsKeptUntilItRunsOut() throws IOException {
    Instant now = Instant.now();
    X509Certificate first = LocalCertificate.in(scratch, now).certificate();
    assertThat(LocalCertificate.in(scratch, now.plus(Duration.ofDays(800))).certificate())
        .isEqualTo(first);
    assertThat(LocalCertificate.in(scratch, now.plus(Duration.ofDays(825))).certificate())
        .isNotEqualTo(first);
    Files.writeString(scratch.resolve(LocalCertificate.KEY_FILE), "-----BEGIN PRIVATE KEY-----\n?");
    assertThatThrownBy(() -> LocalCertificate.in(scratch, now))
        .hasMessageContaining("damaged. Delete it");
  }
}
