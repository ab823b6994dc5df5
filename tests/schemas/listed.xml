<MgmtTree xmlns:MSFT="http://schemas.microsoft.com/MobileDevice/DM">
  <VerDTD>1.2</VerDTD>
  <Node>
    <NodeName>Listed</NodeName>
    <DFProperties><DFFormat><node/></DFFormat></DFProperties>
    <Node>
      <NodeName>Mode</NodeName>
      <DFProperties>
        <DFFormat><int/></DFFormat>
        <MSFT:AllowedValues ValueType="ENUM">
          <MSFT:Enum><MSFT:Value>5</MSFT:Value><MSFT:ValueDescription>On</MSFT:ValueDescription></MSFT:Enum>
          <MSFT:Enum><MSFT:Value>-1</MSFT:Value><MSFT:ValueDescription>Off</MSFT:ValueDescription></MSFT:Enum>
          <MSFT:Enum><MSFT:Value>2</MSFT:Value><MSFT:ValueDescription>Auto</MSFT:ValueDescription></MSFT:Enum>
        </MSFT:AllowedValues>
      </DFProperties>
    </Node>
    <Node>
      <NodeName>Wait</NodeName>
      <DFProperties>
        <DFFormat><int/></DFFormat>
        <MSFT:AllowedValues ValueType="ENUM">
          <MSFT:Enum><MSFT:Value>4294967295</MSFT:Value><MSFT:ValueDescription>Forever</MSFT:ValueDescription></MSFT:Enum>
          <MSFT:Enum><MSFT:Value>0</MSFT:Value><MSFT:ValueDescription>Never</MSFT:ValueDescription></MSFT:Enum>
        </MSFT:AllowedValues>
      </DFProperties>
    </Node>
    <Node>
      <NodeName>Lock</NodeName>
      <DFProperties>
        <DFFormat><bool/></DFFormat>
        <MSFT:AllowedValues ValueType="ENUM">
          <MSFT:Enum><MSFT:Value>true</MSFT:Value><MSFT:ValueDescription>Locked</MSFT:ValueDescription></MSFT:Enum>
          <MSFT:Enum><MSFT:Value>false</MSFT:Value><MSFT:ValueDescription>Unlocked</MSFT:ValueDescription></MSFT:Enum>
        </MSFT:AllowedValues>
      </DFProperties>
    </Node>
    <Node>
      <NodeName>Colour</NodeName>
      <DFProperties>
        <DFFormat><chr/></DFFormat>
        <MSFT:AllowedValues ValueType="ENUM">
          <MSFT:Enum><MSFT:Value>red</MSFT:Value><MSFT:ValueDescription>Red</MSFT:ValueDescription></MSFT:Enum>
          <MSFT:Enum><MSFT:Value>blue</MSFT:Value><MSFT:ValueDescription>Blue</MSFT:ValueDescription></MSFT:Enum>
          <MSFT:Enum><MSFT:Value>green</MSFT:Value><MSFT:ValueDescription>Green</MSFT:ValueDescription></MSFT:Enum>
        </MSFT:AllowedValues>
      </DFProperties>
    </Node>
    <Node>
      <NodeName>Level</NodeName>
      <DFProperties>
        <DFFormat><chr/></DFFormat>
        <MSFT:AllowedValues ValueType="ENUM">
          <MSFT:Enum><MSFT:Value>10</MSFT:Value><MSFT:ValueDescription>High</MSFT:ValueDescription></MSFT:Enum>
          <MSFT:Enum><MSFT:Value>2</MSFT:Value><MSFT:ValueDescription>Low</MSFT:ValueDescription></MSFT:Enum>
        </MSFT:AllowedValues>
      </DFProperties>
    </Node>
    <Node>
      <NodeName>Keyboard</NodeName>
      <DFProperties>
        <DFFormat><int/></DFFormat>
        <MSFT:AllowedValues ValueType="ENUM">
          <MSFT:Enum><MSFT:Value>0</MSFT:Value><MSFT:ValueDescription>Free</MSFT:ValueDescription></MSFT:Enum>
          <MSFT:Enum><MSFT:Value>1</MSFT:Value><MSFT:ValueDescription>Does not allow the user to choose. The old keyboard is used.</MSFT:ValueDescription></MSFT:Enum>
          <MSFT:Enum><MSFT:Value>2</MSFT:Value><MSFT:ValueDescription>Does not allow the user to choose. The new keyboard is used.</MSFT:ValueDescription></MSFT:Enum>
        </MSFT:AllowedValues>
      </DFProperties>
    </Node>
    <Node>
      <NodeName>Keyboards</NodeName>
      <DFProperties>
        <DFFormat><int/></DFFormat>
        <MSFT:AllowedValues ValueType="Flag">
          <MSFT:Enum><MSFT:Value>1</MSFT:Value><MSFT:ValueDescription>Does not allow the user to choose. The old keyboard is used.</MSFT:ValueDescription></MSFT:Enum>
          <MSFT:Enum><MSFT:Value>2</MSFT:Value><MSFT:ValueDescription>Does not allow the user to choose. The new keyboard is used.</MSFT:ValueDescription></MSFT:Enum>
        </MSFT:AllowedValues>
      </DFProperties>
    </Node>
    <Node><NodeName>Speed</NodeName><DFProperties><DFFormat><int/></DFFormat></DFProperties></Node>
    <Node><NodeName>Shape</NodeName><DFProperties><DFFormat><chr/></DFFormat></DFProperties></Node>
  </Node>
</MgmtTree>
