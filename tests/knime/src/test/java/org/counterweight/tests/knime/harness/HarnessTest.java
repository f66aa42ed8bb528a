package org.counterweight.tests.knime.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.knime.core.node.KNIMEConstants;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.FrameworkUtil;

class HarnessTest {
  @Test
  void testsRunInsideKnime5() {
    System.out.println("KNIME " + KNIMEConstants.VERSION);
    assertThat(FrameworkUtil.getBundle(KNIMEConstants.class).getState()).isEqualTo(Bundle.ACTIVE);
    assertThat(KNIMEConstants.MAJOR).isEqualTo(5);
    assertThat(KNIMEConstants.MINOR).isGreaterThanOrEqualTo(8);
  }

  @Test
  void everyBundleComesFromTheUpdateSiteAndStarts() throws BundleException {
    assertThat(Build.bundles()).isNotEmpty();
    for (Bundle bundle : Build.bundles()) {
      assertThat(bundle.getLocation())
          .contains(Path.of(System.getProperty("counterweight.site")).toString());
      bundle.start();
    }
  }

  @Test
  void aTableSurvivesSavingAndReloading() throws Exception {
    Path file = Files.writeString(Build.scratch().resolve("data.csv"), "a,b\n1,x\n2,y\n");
    try (Workflow flow = Workflow.create()) {
      FlowNode reader = flow.csv(file);
      FlowNode pass = flow.scripted(null, (inputs, context) -> inputs[0], reader.out(0));
      flow.execute();
      flow.saveAndReload();
      assertThat(flow.reloaded(pass).table(0).size()).isEqualTo(2);
    }
  }

  @Test
  void aStockNodeGivesItsDialog() throws Exception {
    try (Workflow flow = Workflow.create()) {
      FlowNode sorter = flow.add("org.knime.base.node.preproc.sorter.SorterNodeFactory");
      assertThat(sorter.dialog().has("ui_schema")).isTrue();
    }
  }
}
