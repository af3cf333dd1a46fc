package io.cardopt.internal.nd4j;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.bytedeco.javacpp.Loader;
import org.junit.jupiter.api.Test;

class Nd4jProviderTest {
    @Test
    void theModuleLeavesNd4jItsOwnBinaries() throws IOException {
        assertThat(Loader.getVersion("org.bytedeco", "openblas")).isEqualTo("0.3.19-1.5.7");
        assertThat(Loader.getVersion()).isEqualTo("1.5.7");
    }

    @Test
    void aSystemThatIsTooOldIsToldWhatItNeeds() {
        Throwable loader = new UnsatisfiedLinkError(
                        "libjnijavacpp.so: /lib64/libc.so.6: version `GLIBC_2.34' not found")
                .initCause(new UnsatisfiedLinkError("no jnijavacpp in java.library.path"));
        assertThat(Nd4jProvider.reason(new ExceptionInInitializerError(loader)))
                .contains("`GLIBC_2.34' not found", "OpenBLAS 0.3.34 and JavaCPP 1.5.14 need glibc 2.34");
        assertThat(Nd4jProvider.reason(new IllegalStateException("no memory"))).doesNotContain("glibc");
    }
}
