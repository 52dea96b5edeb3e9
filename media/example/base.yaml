# Storefront, production
image:
  repository: shop/storefront
  tag: 2.3.0
  pullPolicy: IfNotPresent

service:
  type: ClusterIP
  port: 80

ingress:
  enabled: true
  className: nginx
  hosts:
    - shop.example.com
  tls: true

env:
  - name: LOG_LEVEL
    value: info

resources:
  requests:
    cpu: 250m
    memory: 256Mi
  limits:
    cpu: "1"
    memory: 512Mi

autoscaling:
  min: 2
  max: 8

nodeSelector:
  pool: web

tolerations: []

affinity: {}
