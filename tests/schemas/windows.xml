<?xml version="1.0" encoding="UTF-8"?>
<!-- Microsoft's extensions, on made-up policies. -->
<MgmtTree xmlns:MSFT="http://schemas.microsoft.com/MobileDevice/DM">
  <VerDTD>1.2</VerDTD>
  <Node>
    <NodeName>Kiosk</NodeName>
    <Path>./Device/Vendor/MSFT/</Path>
    <DFProperties>
      <AccessType><Add/><Delete/><Get/><Replace/></AccessType>
      <DFFormat><node/></DFFormat>
      <Occurrence><One/></Occurrence>
      <DFType><DDFName/></DFType>
    </DFProperties>
    <Node>
      <NodeName>Camera</NodeName>
      <DFProperties>
        <AccessType><Add/><Delete/><Get/><Replace/></AccessType>
        <DefaultValue>0x1</DefaultValue>
        <DFFormat><int/></DFFormat>
        <Occurrence><ZeroOrOne/></Occurrence>
        <DFType><MIME>text/plain</MIME></DFType>
        <MSFT:AllowedValues ValueType="ENUM">
          <MSFT:Enum><MSFT:Value>0</MSFT:Value><MSFT:ValueDescription>Not allowed.</MSFT:ValueDescription></MSFT:Enum>
          <MSFT:Enum><MSFT:Value>0x1</MSFT:Value><MSFT:ValueDescription>Allowed. The user may still turn it off.</MSFT:ValueDescription></MSFT:Enum>
          <MSFT:Enum><MSFT:Value>16</MSFT:Value><MSFT:ValueDescription>(Audit) Use is logged.</MSFT:ValueDescription></MSFT:Enum>
        </MSFT:AllowedValues>
      </DFProperties>
    </Node>
    <Node>
      <NodeName>Lock</NodeName>
      <DFProperties>
        <AccessType><Add/><Delete/><Get/><Replace/></AccessType>
        <DefaultValue>True</DefaultValue>
        <DFFormat><bool/></DFFormat>
        <Occurrence><ZeroOrOne/></Occurrence>
        <DFType><MIME>text/plain</MIME></DFType>
        <MSFT:AllowedValues ValueType="ENUM">
          <MSFT:Enum><MSFT:Value>false</MSFT:Value><MSFT:ValueDescription>Unlocked</MSFT:ValueDescription></MSFT:Enum>
          <MSFT:Enum><MSFT:Value>true</MSFT:Value><MSFT:ValueDescription>Locked</MSFT:ValueDescription></MSFT:Enum>
        </MSFT:AllowedValues>
      </DFProperties>
    </Node>
    <Node>
      <NodeName>Theme</NodeName>
      <DFProperties>
        <AccessType><Add/><Delete/><Get/><Replace/></AccessType>
        <DFFormat><chr/></DFFormat>
        <Occurrence><ZeroOrOne/></Occurrence>
        <DFType><MIME>text/plain</MIME></DFType>
        <MSFT:AllowedValues ValueType="ENUM">
          <MSFT:Enum><MSFT:Value>dark</MSFT:Value><MSFT:ValueDescription>Dark theme</MSFT:ValueDescription></MSFT:Enum>
          <MSFT:Enum><MSFT:Value>HighContrast</MSFT:Value><MSFT:ValueDescription>A theme for people who need the strongest colours on the screen</MSFT:ValueDescription></MSFT:Enum>
        </MSFT:AllowedValues>
      </DFProperties>
    </Node>
    <Node>
      <NodeName>Timeout</NodeName>
      <DFProperties>
        <AccessType><Add/><Delete/><Get/><Replace/></AccessType>
        <DefaultValue>10 </DefaultValue>
        <DFFormat><int/></DFFormat>
        <Occurrence><ZeroOrOne/></Occurrence>
        <DFType><MIME>text/plain</MIME></DFType>
        <MSFT:AllowedValues ValueType="Range">
          <MSFT:Value>[(-1)-999]</MSFT:Value>
        </MSFT:AllowedValues>
      </DFProperties>
    </Node>
    <Node>
      <NodeName>Hours</NodeName>
      <DFProperties>
        <AccessType><Add/><Delete/><Get/><Replace/></AccessType>
        <DFFormat><int/></DFFormat>
        <Occurrence><ZeroOrOne/></Occurrence>
        <DFType><MIME>text/plain</MIME></DFType>
        <MSFT:AllowedValues ValueType="Range">
          <MSFT:Value>[6,17]</MSFT:Value>
        </MSFT:AllowedValues>
      </DFProperties>
    </Node>
    <Node>
      <NodeName>Ports</NodeName>
      <DFProperties>
        <AccessType><Add/><Delete/><Get/><Replace/></AccessType>
        <DFFormat><int/></DFFormat>
        <Occurrence><ZeroOrOne/></Occurrence>
        <DFType><MIME>text/plain</MIME></DFType>
        <MSFT:AllowedValues ValueType="Flag">
          <MSFT:Enum><MSFT:Value>0x1</MSFT:Value><MSFT:ValueDescription>USB</MSFT:ValueDescription></MSFT:Enum>
          <MSFT:Enum><MSFT:Value>0x4</MSFT:Value><MSFT:ValueDescription>Serial line</MSFT:ValueDescription></MSFT:Enum>
        </MSFT:AllowedValues>
      </DFProperties>
    </Node>
    <Node>
      <NodeName>Days</NodeName>
      <DFProperties>
        <AccessType><Add/><Delete/><Get/><Replace/></AccessType>
        <DFFormat><chr/></DFFormat>
        <Occurrence><ZeroOrOne/></Occurrence>
        <DFType><MIME>text/plain</MIME></DFType>
        <MSFT:AllowedValues ValueType="ENUM">
          <MSFT:Enum><MSFT:Value>Sa</MSFT:Value><MSFT:ValueDescription>Saturday</MSFT:ValueDescription></MSFT:Enum>
          <MSFT:Enum><MSFT:Value>Su</MSFT:Value><MSFT:ValueDescription>Sunday</MSFT:ValueDescription></MSFT:Enum>
          <MSFT:List Delimiter=","/>
        </MSFT:AllowedValues>
      </DFProperties>
    </Node>
    <Node>
      <NodeName>Serial</NodeName>
      <DFProperties>
        <AccessType><Add/><Delete/><Get/><Replace/></AccessType>
        <DFFormat><chr/></DFFormat>
        <Occurrence><ZeroOrOne/></Occurrence>
        <DFTitle>Matches [A-Z]{4}; see https://example.com/&lt;X&gt;</DFTitle>
        <DFType><MIME>text/plain</MIME></DFType>
        <MSFT:AllowedValues ValueType="RegEx">
          <MSFT:Value>^[A-Z]{4}$</MSFT:Value>
        </MSFT:AllowedValues>
        <MSFT:Applicability><MSFT:OsBuildVersion>10.0.1</MSFT:OsBuildVersion></MSFT:Applicability>
      </DFProperties>
    </Node>
    <Node>
      <NodeName>Legacy</NodeName>
      <DFProperties>
        <AccessType><Add/><Delete/><Get/><Replace/></AccessType>
        <DFFormat><node/></DFFormat>
        <Occurrence><ZeroOrOne/></Occurrence>
        <DFType><DDFName/></DFType>
        <MSFT:Deprecated OsBuildDeprecated="10.0.2"/>
      </DFProperties>
      <Node>
        <NodeName>Modem</NodeName>
        <DFProperties>
          <AccessType><Add/><Delete/><Get/><Replace/></AccessType>
          <DFFormat><bool/></DFFormat>
          <Occurrence><One/></Occurrence>
          <DFType><MIME>text/plain</MIME></DFType>
          <MSFT:Deprecated/>
        </DFProperties>
      </Node>
    </Node>
    <Node>
      <NodeName>Apps</NodeName>
      <DFProperties>
        <AccessType><Add/><Delete/><Get/><Replace/></AccessType>
        <DFFormat><node/></DFFormat>
        <Occurrence><ZeroOrOne/></Occurrence>
        <DFType><DDFName/></DFType>
      </DFProperties>
      <Node>
        <NodeName/>
        <DFProperties>
          <AccessType><Add/><Delete/><Get/><Replace/></AccessType>
          <DFFormat><node/></DFFormat>
          <Occurrence><OneOrMore/></Occurrence>
          <DFType><DDFName/></DFType>
        </DFProperties>
        <Node>
          <NodeName>Name</NodeName>
          <DFProperties>
            <AccessType><Add/><Delete/><Get/><Replace/></AccessType>
            <DFFormat><chr/></DFFormat>
            <Occurrence><One/></Occurrence>
            <DFType><MIME>text/plain</MIME></DFType>
          </DFProperties>
        </Node>
      </Node>
    </Node>
  </Node>
  <Node>
    <NodeName>Kiosk</NodeName>
    <Path>./User/Vendor/MSFT</Path>
    <DFProperties>
      <AccessType><Add/><Delete/><Get/><Replace/></AccessType>
      <DFFormat><node/></DFFormat>
      <Occurrence><One/></Occurrence>
      <DFType><DDFName/></DFType>
    </DFProperties>
    <Node>
      <NodeName>Wallpaper</NodeName>
      <DFProperties>
        <AccessType><Add/><Delete/><Get/><Replace/></AccessType>
        <DFFormat><chr/></DFFormat>
        <Occurrence><ZeroOrOne/></Occurrence>
        <DFType><MIME>text/plain</MIME></DFType>
      </DFProperties>
    </Node>
  </Node>
</MgmtTree>
