package org.cdmcalc.service.addin;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.GroupPrincipal;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.MessageDigest;
import java.security.PrivateKey;
import java.security.SecureRandom;
import java.security.cert.Certificate;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.jcajce.JcaPEMKeyConverter;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;
import org.bouncycastle.openssl.jcajce.JcaPKCS8Generator;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.cdmcalc.fault.BadInputException;

/**
 * The certificate under which the add-in is served. It is for localhost alone and cannot sign
 * others, so trusting it lets nobody pass for any other site.
 */
public final class LocalCertificate {
  static final String KEY_FILE = "localhost.key";

  /** macOS refuses a server's certificate that is valid for more than 825 days. */
  private static final Duration LIFE = Duration.ofDays(820);

  private final PrivateKey key;
  private final X509Certificate certificate;
  private final boolean fresh;

  private LocalCertificate(PrivateKey key, X509Certificate certificate, boolean fresh) {
    this.key = key;
    this.certificate = certificate;
    this.fresh = fresh;
  }

  /** The one in this folder, or a new one if there is none or it has run out by {@code now}. */
  public static LocalCertificate in(Path folder, Instant now) {
    Path file = folder.resolve(KEY_FILE);
    try {
      if (Files.exists(file)) {
        restrictToOwner(file);
        LocalCertificate kept = read(file);
        if (kept.certificate.getNotAfter().toInstant().isAfter(now)) {
          return kept;
        }
      }
      LocalCertificate made = make(now);
      made.save(Files.createDirectories(folder), file);
      return made;
    } catch (IOException e) {
      throw new BadInputException(
          file.toString(),
          "The certificate cannot be kept here ("
              + e
              + "). Name another folder with --certificate-folder.");
    } catch (GeneralSecurityException | OperatorCreationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Whether it has just been made, so that nothing trusts it yet. */
  public boolean isFresh() {
    return fresh;
  }

  public X509Certificate certificate() {
    return certificate;
  }

  public SSLContext serverContext() {
    try {
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(null, null);
      store.setKeyEntry("localhost", key, new char[0], new Certificate[] {certificate});
      KeyManagerFactory keys =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      keys.init(store, new char[0]);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(keys.getKeyManagers(), null, null);
      return context;
    } catch (GeneralSecurityException | IOException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The SHA-1 hash by which trust stores know a certificate. */
  String fingerprint() {
    try {
      return HexFormat.of()
          .withUpperCase()
          .formatHex(MessageDigest.getInstance("SHA-1").digest(certificate.getEncoded()));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The certificate without its key. */
  public byte[] publicPem() throws IOException {
    return pem(certificate);
  }

  private static LocalCertificate make(Instant now)
      throws GeneralSecurityException, OperatorCreationException, IOException {
    KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
    generator.initialize(256);
    KeyPair pair = generator.generateKeyPair();
    var name = new X500Name("O=cdmcalc, CN=localhost");
    GeneralName[] hosts = {
      new GeneralName(GeneralName.dNSName, "localhost"),
      new GeneralName(GeneralName.iPAddress, "127.0.0.1")
    };
    X509CertificateHolder signed =
        new JcaX509v3CertificateBuilder(
                name,
                new BigInteger(120, new SecureRandom()).add(BigInteger.ONE),
                Date.from(now.minus(Duration.ofDays(1))),
                Date.from(now.plus(LIFE)),
                name,
                pair.getPublic())
            .addExtension(Extension.basicConstraints, true, new BasicConstraints(false))
            .addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.digitalSignature))
            .addExtension(
                Extension.extendedKeyUsage,
                false,
                new ExtendedKeyUsage(KeyPurposeId.id_kp_serverAuth))
            .addExtension(Extension.subjectAlternativeName, false, new GeneralNames(hosts))
            .build(new JcaContentSignerBuilder("SHA256withECDSA").build(pair.getPrivate()));
    return new LocalCertificate(
        pair.getPrivate(), new JcaX509CertificateConverter().getCertificate(signed), true);
  }

  private static LocalCertificate read(Path file) throws IOException {
    var damaged =
        new BadInputException(
            file.toString(),
            "This file is damaged. Delete it, and a new certificate will be made.");
    String text = Files.readString(file, StandardCharsets.ISO_8859_1);
    try (var parser = new PEMParser(new StringReader(text))) {
      if (parser.readObject() instanceof PrivateKeyInfo key
          && parser.readObject() instanceof X509CertificateHolder holder) {
        return new LocalCertificate(
            new JcaPEMKeyConverter().getPrivateKey(key),
            new JcaX509CertificateConverter().getCertificate(holder),
            false);
      }
    } catch (IOException | GeneralSecurityException | IllegalStateException e) {
      damaged.initCause(e);
    }
    throw damaged;
  }

  /** Key and certificate share a file, so that they cannot be out of step. */
  private void save(Path folder, Path file) throws IOException {
    Path partial = Files.createTempFile(folder, KEY_FILE, ".part");
    try {
      restrictToOwner(partial);
      Files.write(partial, pem(new JcaPKCS8Generator(key, null), certificate));
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private static void restrictToOwner(Path file) throws IOException {
    AclFileAttributeView acl = Files.getFileAttributeView(file, AclFileAttributeView.class);
    if (acl != null) {
      restrictToOwner(acl, windowsUser(file));
    } else {
      Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    }
  }

  /**
   * What a user makes as an administrator is owned by the group of administrators, which the same
   * user's ordinary programs are not part of. So the user gets access too. If the user is unknown,
   * such a file keeps the access that its folder gives.
   */
  static void restrictToOwner(AclFileAttributeView acl, Optional<UserPrincipal> user)
      throws IOException {
    UserPrincipal owner = acl.getOwner();
    if (user.isPresent() || !(owner instanceof GroupPrincipal)) {
      acl.setAcl(
          Stream.concat(Stream.of(owner), user.stream())
              .distinct()
              .map(LocalCertificate::fullAccess)
              .toList());
    }
  }

  /** With the domain, since a bare name means the computer where the two have the same name. */
  private static Optional<UserPrincipal> windowsUser(Path file) {
    String name = System.getenv("USERDOMAIN") + "\\" + System.getProperty("user.name");
    try {
      return Optional.of(
          file.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName(name));
    } catch (IOException unknown) {
      return Optional.empty();
    }
  }

  private static AclEntry fullAccess(UserPrincipal principal) {
    return AclEntry.newBuilder()
        .setType(AclEntryType.ALLOW)
        .setPrincipal(principal)
        .setPermissions(EnumSet.allOf(AclEntryPermission.class))
        .build();
  }

  private static byte[] pem(Object... parts) throws IOException {
    var text = new StringWriter();
    try (var writer = new JcaPEMWriter(text)) {
      for (Object part : parts) {
        writer.writeObject(part);
      }
    }
    return text.toString().getBytes(StandardCharsets.US_ASCII);
  }
}
