<?xml version="1.0" encoding="UTF-8"?>
<OfficeApp xmlns="http://schemas.microsoft.com/office/appforoffice/1.1"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xmlns:bt="http://schemas.microsoft.com/office/officeappbasictypes/1.0"
    xsi:type="TaskPaneApp">
  <Id>{{id}}</Id>
  <Version>1.0.0.0</Version>
  <ProviderName>cdmcalc</ProviderName>
  <DefaultLocale>en-GB</DefaultLocale>
  <DisplayName DefaultValue="cdmcalc"/>
  <Description DefaultValue="The equations of CDM methodologies, as Excel functions."/>
  <IconUrl DefaultValue="{{base}}icon-32.png"/>
  <HighResolutionIconUrl DefaultValue="{{base}}icon-64.png"/>
  <Hosts>
    <Host Name="Workbook"/>
  </Hosts>
  <Requirements>
    <Sets DefaultMinVersion="1.1">
      <Set Name="SharedRuntime" MinVersion="1.1"/>
    </Sets>
  </Requirements>
  <DefaultSettings>
    <SourceLocation DefaultValue="{{base}}excel.html"/>
  </DefaultSettings>
  <Permissions>ReadWriteDocument</Permissions>
  <VersionOverrides xmlns="http://schemas.microsoft.com/office/taskpaneappversionoverrides" xsi:type="VersionOverridesV1_0">
    <Hosts>
      <Host xsi:type="Workbook">
        <Runtimes>
          <Runtime resid="Page.Url" lifetime="long"/>
        </Runtimes>
        <AllFormFactors>
          <!-- With no namespace, the functions have no prefix. -->
          <ExtensionPoint xsi:type="CustomFunctions">
            <Script>
              <SourceLocation resid="Script.Url"/>
            </Script>
            <Page>
              <SourceLocation resid="Page.Url"/>
            </Page>
            <Metadata>
              <SourceLocation resid="Metadata.Url"/>
            </Metadata>
          </ExtensionPoint>
        </AllFormFactors>
        <DesktopFormFactor>
          <FunctionFile resid="Page.Url"/>
          <ExtensionPoint xsi:type="PrimaryCommandSurface">
            <OfficeTab id="TabHome">
              <Group id="cdmcalc.Group">
                <Label resid="Name.Text"/>
                <Icon>
                  <bt:Image size="16" resid="Icon.16"/>
                  <bt:Image size="32" resid="Icon.32"/>
                  <bt:Image size="80" resid="Icon.80"/>
                </Icon>
                <Control xsi:type="Button" id="cdmcalc.Pane">
                  <Label resid="Name.Text"/>
                  <Supertip>
                    <Title resid="Name.Text"/>
                    <Description resid="Tip.Text"/>
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="Icon.16"/>
                    <bt:Image size="32" resid="Icon.32"/>
                    <bt:Image size="80" resid="Icon.80"/>
                  </Icon>
                  <Action xsi:type="ShowTaskpane">
                    <SourceLocation resid="Page.Url"/>
                  </Action>
                </Control>
              </Group>
            </OfficeTab>
          </ExtensionPoint>
        </DesktopFormFactor>
      </Host>
    </Hosts>
    <Resources>
      <bt:Images>
        <bt:Image id="Icon.16" DefaultValue="{{base}}icon-16.png"/>
        <bt:Image id="Icon.32" DefaultValue="{{base}}icon-32.png"/>
        <bt:Image id="Icon.80" DefaultValue="{{base}}icon-80.png"/>
      </bt:Images>
      <bt:Urls>
        <bt:Url id="Page.Url" DefaultValue="{{base}}excel.html"/>
        <bt:Url id="Script.Url" DefaultValue="{{base}}associate.js"/>
        <bt:Url id="Metadata.Url" DefaultValue="{{base}}functions.json"/>
      </bt:Urls>
      <bt:ShortStrings>
        <bt:String id="Name.Text" DefaultValue="cdmcalc"/>
      </bt:ShortStrings>
      <bt:LongStrings>
        <bt:String id="Tip.Text" DefaultValue="Shows this workbook's results, missing inputs and checks. Finds formulas, and regenerates the workbook."/>
      </bt:LongStrings>
    </Resources>
  </VersionOverrides>
</OfficeApp>
