<?xml version="1.0" encoding="UTF-8"?>
<!-- What `kinds.toml` grafts. -->
<MgmtTree>
  <VerDTD>1.2</VerDTD>
  <Node>
    <NodeName>Acme</NodeName>
    <DFProperties>
      <AccessType><Add/><Delete/><Get/><Replace/></AccessType>
      <DFFormat><node/></DFFormat>
      <Occurrence><ZeroOrOne/></Occurrence>
      <DFType><DDFName/></DFType>
    </DFProperties>
    <Node>
      <NodeName>Spare</NodeName>
      <DFProperties>
        <AccessType><Add/><Delete/><Get/><Replace/></AccessType>
        <DFFormat><node/></DFFormat>
        <Occurrence><ZeroOrOne/></Occurrence>
        <DFType><DDFName/></DFType>
      </DFProperties>
    </Node>
  </Node>
</MgmtTree>
