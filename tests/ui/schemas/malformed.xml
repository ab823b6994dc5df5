<MgmtTree>
  <Node>
    <NodeName>Open</NodeName>
</MgmtTree>
